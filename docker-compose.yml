# A lab, its PostgreSQL and its workers. docs/server.md says how to start them.

x-lab: &lab
  build:
    context: .
    args:
      COMMIT: ${LAB_COMMIT:-unknown}
  init: true
  restart: unless-stopped

x-common: &common
  LAB_DATABASE_URL: postgresql://database:5432/lab
  LAB_DATABASE_USER: lab
  LAB_DATABASE_PASSWORD: ${LAB_DATABASE_PASSWORD:?Set LAB_DATABASE_PASSWORD in .env}
  # A setting with no value is passed on where it is set, in .env or in the shell.
  LAB_LOG_LEVEL:
  JDK_JAVA_OPTIONS:

services:
  database:
    image: postgres:18
    user: postgres
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_DB: lab
      POSTGRES_USER: lab
      POSTGRES_PASSWORD: ${LAB_DATABASE_PASSWORD:?Set LAB_DATABASE_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --auth=scram-sha-256
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that only sets the database up already answers on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lab, --dbname=lab]
      interval: 5s
      start_period: 30s

  lab:
    <<: *lab
    command: [serve, --host, "0.0.0.0", --threads, "0"]
    environment:
      <<: *common
      LAB_ADMIN_PASSWORD: ${LAB_ADMIN_PASSWORD:?Set LAB_ADMIN_PASSWORD in .env}
      LAB_PUBLIC_URL:
      LAB_OIDC_ISSUER:
      LAB_OIDC_CLIENT_ID:
      LAB_OIDC_CLIENT_SECRET:
      LAB_OIDC_NAME:
      LAB_OIDC_DOMAINS:
      LAB_OIDC_OPEN:
      SERVER_FORWARD_HEADERS_STRATEGY:
      # A proxy on the host reaches the lab from the gateway of the network below.
      SERVER_TOMCAT_REMOTEIP_INTERNALPROXIES: ${SERVER_TOMCAT_REMOTEIP_INTERNALPROXIES:-${LAB_NETWORK:-172.28.80}.1/32}
    ports:
      - ${LAB_LISTEN:-127.0.0.1:8080}:8080
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/actuator/health"]
      interval: 10s
      start_period: 90s

  worker:
    <<: *lab
    command: [worker, --alive-file, /tmp/alive]
    environment: *common
    depends_on:
      lab:
        condition: service_healthy
    healthcheck:
      test: [CMD-SHELL, "find /tmp/alive -mmin -1 | grep -q ."]
      interval: 20s
      start_period: 30s

networks:
  default:
    ipam:
      config:
        - subnet: ${LAB_NETWORK:-172.28.80}.0/24
          gateway: ${LAB_NETWORK:-172.28.80}.1

volumes:
  database:
