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

  <!-- While the database is away the pool and the scheduler complain again and again, and their traces tell nothing. -->
  <appender name="brief" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %level %logger{0}: %msg%n%ex{0}</pattern>
    </encoder>
  </appender>
  <logger name="com.zaxxer.hikari" additivity="false">
    <appender-ref ref="brief"/>
  </logger>
  <logger name="com.github.kagkarlsson" additivity="false">
    <appender-ref ref="brief"/>
  </logger>
  <!-- It warns of the tasks of another lane or engine, and of each heartbeat that the database misses. -->
  <logger name="com.github.kagkarlsson.scheduler.jdbc" level="error"/>

  <!-- The command itself says why a start failed. -->
  <logger name="org.springframework.boot.SpringApplication" level="off"/>
  <logger name="org.springframework.boot.web.server.servlet.context" level="error"/>
</configuration>
