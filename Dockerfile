FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
ARG COMMIT=unknown
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dmaven.test.skip -Dlab.commit="$COMMIT" package

FROM eclipse-temurin:25-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home lab \
    && install --directory --owner=lab --mode=700 /data
COPY --from=build /source/target/smpc-lab.jar /opt/smpc-lab.jar
USER lab
WORKDIR /home/lab
# Without LAB_DATABASE_URL the lab keeps its own database in /data.
ENV XDG_DATA_HOME=/data
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/opt/smpc-lab.jar"]
CMD ["serve", "--host", "0.0.0.0"]
