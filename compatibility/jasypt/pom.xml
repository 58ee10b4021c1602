<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>
	<parent>
		<groupId>dev.liveconf</groupId>
		<artifactId>liveconf-compatibility</artifactId>
		<version>0.1.0-SNAPSHOT</version>
	</parent>
	<artifactId>liveconf-compatibility-jasypt</artifactId>
	<description>The installed starter beside jasypt's, which does not start on Boot 4.2</description>

	<properties>
		<spring-boot.version>4.1.3</spring-boot.version>
	</properties>

	<dependencies>
		<dependency>
			<groupId>dev.liveconf</groupId>
			<artifactId>liveconf-spring-boot-starter</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-webmvc</artifactId>
		</dependency>
		<dependency>
			<groupId>com.github.ulisesbocchio</groupId>
			<artifactId>jasypt-spring-boot-starter</artifactId>
			<version>${jasypt.version}</version>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-test</artifactId>
			<scope>test</scope>
		</dependency>
	</dependencies>
</project>
