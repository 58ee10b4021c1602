package dev.liveconf.model.type;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import dev.liveconf.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.boot.convert.ApplicationConversionService;

import static org.assertj.core.api.Assertions.assertThat;

class PropertiesTypesTests {

	private final PropertiesTypes types = PropertiesTypes.of(App.class);

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			app.maxSize | app.max-size | VALUE
			app.old_name | app.old-name | VALUE
			app.hosts | app.hosts | LIST
			app.hosts[3] | app.hosts[3] | VALUE
			app.bytes | app.bytes | VALUE
			app.labels.a.B | app.labels.a.B | VALUE
			app.pools.Main | app.pools.Main | OBJECT
			app.pools.Main.idleTime | app.pools.Main.idle-time | VALUE
			app.pools.x.tags[0] | app.pools.x.tags[0] | VALUE
			app.spare.idle_time | app.spare.idle-time | VALUE
			app.any.x[0].y | app.any.x[0].y | OPEN
			app.store.type | app.store.type | VALUE
			app.store.bucketName | app.store.bucket-name | VALUE
			app.maxSize.more | |
			app.hosts.name | |
			app.pools.x.readOnly | |
			app.renamed | |
			other.maxSize | |
			""")
	void keyLeadsToThePartOfTheTypeThatTakesIt(String key, String path, TypeShape.Kind kind) {
		List<String> expected = (path != null) ? List.of(path + " " + kind) : List.of();
		assertThat(this.types.targets(key).stream().map((target) -> target.path() + " " + target.shape().kind()))
			.isEqualTo(expected);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			APP_MAX_SIZE | app.max-size
			app_hosts_2 | app.hosts[2]
			APP_SPARE_IDLE_TIME | app.spare.idle-time
			APP_MAX | null
			OTHER_MAX_SIZE | null
			""")
	void variableMayHaveAnUnderscoreForEachDash(String variable, String key) {
		assertThat(String.valueOf(this.types.keyOfLegacyVariable(variable))).isEqualTo(key);
	}

	@Test
	void keyOfASealedTypeKnowsItsSubtypes() {
		assertThat(target("app.store.type").chooses().subtypes()).containsOnlyKeys("local-disk", "s3-bucket");
		assertThat(target("app.store.path").chooses()).isNull();
		assertThat(target("app.store.path").subtypes()).containsExactly("local-disk");
		assertThat(target("app.store.quota").subtypes()).containsExactlyInAnyOrder("local-disk", "s3-bucket");
		assertThat(target("app.store.quota").shape().holdsSecrets()).isTrue();
		assertThat(target("app.store.path").isFullyDeclared()).isFalse();
		assertThat(target("app.max-size").isFullyDeclared()).isTrue();
	}

	@Test
	void typeKnowsThePlaceholdersOfItsDefaults() {
		assertThat(this.types.iterator().next().expressions()).containsOnly("${size:1}", "${home}");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			java.time.Duration | PT48H | 2d
			java.time.Duration | PT90S | 90s
			java.time.Duration | PT0S | 0s
			java.time.Duration | PT0.0000015S | PT0.0000015S
			org.springframework.util.unit.DataSize | 2048KB | 2MB
			org.springframework.util.unit.DataSize | 1025 | 1025B
			org.springframework.util.unit.DataSize | 0 | 0B
			org.springframework.util.unit.DataSize | 1024TB | 1024TB
			java.time.temporal.ChronoUnit | HALF_DAYS | half-days
			java.util.TimeZone | Europe/Berlin | Europe/Berlin
			java.lang.Integer[] | 1, 2 | 1,2
			dev.liveconf.Secret | s3cret | s3cret
			""")
	void valueIsWrittenAsTextThatBindsToItAgain(Class<?> type, String given, String written) {
		assertThat(ValueTexts.ofDefault(ApplicationConversionService.getSharedInstance().convert(given, type)))
			.isEqualTo(written);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			java.lang.Runnable |
			java.lang.Comparable |
			java.util.concurrent.ThreadPoolExecutor |
			org.springframework.core.task.SimpleAsyncTaskExecutor |
			java.lang.String | is final
			java.lang.constant.ConstantDesc | is sealed
			java.lang.Object | has no methods to forward
			java.math.BigDecimal | is a value whose fields other values read
			java.util.BitSet | is a value whose fields other values read
			java.nio.file.Path | is a value whose fields other values read
			java.lang.ThreadGroup | is a value whose fields other values read
			""")
	void typeHasAProxyOrAReason(Class<?> type, String reason) {
		assertThat(ProxyableTypes.whyNoProxy(type)).isEqualTo(reason);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					java.lang.Runnable |
					org.springframework.beans.factory.FactoryBean | it is a FactoryBean or a post-processor
					java.util.concurrent.ScheduledExecutorService | its jobs cannot be moved to another scheduler. See liveconf.apply
					org.springframework.cache.annotation.CachingConfigurer | Spring asks a bean of the type CachingConfigurer only at start-up
					org.springframework.boot.ApplicationRunner | a bean of the type ApplicationRunner runs only at start-up. Move its settings to a bean that it calls
					""")
	void typeThatSpringUsesOnceCannotFollow(Class<?> type, String reason) {
		assertThat(StartupRoles.whyNotReloadable(type)).isEqualTo(reason);
	}

	private KeyTarget target(String key) {
		return this.types.targets(key).get(0);
	}

	@ConfigurationProperties("app")
	record App(@DefaultValue("${size:1}") String maxSize, @Name("old-name") String renamed, List<String> hosts,
			byte[] bytes, Map<String, String> labels, Map<String, Pool> pools, Optional<Pool> spare, Object any,
			Store store) {
	}

	static class Pool {

		private final List<String> tags = new ArrayList<>();

		void setIdleTime(Duration idleTime) {
		}

		List<String> getTags() {
			return this.tags;
		}

		boolean isReadOnly() {
			return true;
		}

	}

	sealed interface Store {

	}

	record LocalDisk(@DefaultValue("${home}") String path, int quota) implements Store {
	}

	record S3Bucket(String bucketName, Secret quota) implements Store {
	}

}
