<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>
	<parent>
		<groupId>dev.liveconf</groupId>
		<artifactId>liveconf-build</artifactId>
		<version>0.1.0-SNAPSHOT</version>
	</parent>
	<artifactId>liveconf-compatibility</artifactId>
	<packaging>pom</packaging>
	<description>What the projects that test the installed starter have in common.</description>

	<properties>
		<!-- The tests are short, so the optimising compiler costs more than it gives. -->
		<argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
		<forkCount>2</forkCount>
		<maven.test.redirectTestOutputToFile>true</maven.test.redirectTestOutputToFile>
		<shared.test.sources>../src/test/java</shared.test.sources>
	</properties>

	<build>
		<plugins>
			<plugin>
				<groupId>org.codehaus.mojo</groupId>
				<artifactId>build-helper-maven-plugin</artifactId>
				<executions>
					<execution>
						<goals>
							<goal>add-test-source</goal>
						</goals>
						<configuration>
							<sources>${shared.test.sources}</sources>
						</configuration>
					</execution>
				</executions>
			</plugin>
		</plugins>
	</build>
</project>
