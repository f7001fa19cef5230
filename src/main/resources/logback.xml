<configuration>
  <!-- Standard output is for results. LAB_LOG_LEVEL=info or debug says more. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${LAB_LOG_LEVEL:-warn}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
