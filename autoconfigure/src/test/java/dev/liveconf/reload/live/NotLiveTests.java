package dev.liveconf.reload.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Types that have not opted in are checked, but their code runs only where it is sure to
 * be harmless.
 */
class NotLiveTests {

	static final List<String> effects = new ArrayList<>();

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void setterThatWritesAStaticIsNotCalledButItsConstraintIsChecked() {
		this.app.write("application.ini", "limits.limit = 5").with(Types.class).start();
		this.app.write("application.ini", "limits.limit = 0");
		assertThat(this.app.problems(this.app.config().check()))
			.containsExactly("application.ini:1:16: limits.limit must be at least 1, but is 0");
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.write("application.ini", "limits.limit = 7").reload().restartRequired())
			.containsExactly("limits.limit");
		assertThat(Limits.shared).isEqualTo(5);
	}

	@Test
	void valuesAloneAreCheckedInListsNestedObjectsAndForUnknownKeys() {
		this.app.with(Types.class).start().write("application.ini", """
				limits.limit = many
				limits.hosts[0] =
				limits.mails[0].port = 70000
				limits.nonsense = 1
				""");
		assertThat(this.app.problems(this.app.reload())).containsExactly(
				"application.ini:1:16: limits.limit needs a whole number, but is \"many\"",
				"application.ini:2:18: limits.hosts[0] must not be blank, but is \"\"",
				"application.ini:3:24: limits.mails[0].host is required, but is not set",
				"application.ini:3:24: limits.mails[0].port must be at most 65535, but is 70000",
				"application.ini:4:19: limits.nonsense is not a known key");
	}

	@Test
	void constructorThatOnlyChecksItsArgumentsStillRejects() {
		this.app.with(Types.class).start();
		assertThat(this.app.problems(this.app.write("application.ini", "range.low = 2\nrange.high = 1").reload()))
			.containsExactly("application.ini:1:13: range is invalid: 2 is above 1");
	}

	@ParameterizedTest
	@ValueSource(classes = { WritesAStatic.class, FillsAStaticList.class, SetsASystemProperty.class,
			CallsAnInterface.class, HidesItInALambda.class, OverridesAHarmlessMethod.class })
	void codeWithEffectsIsNeverCalled(Class<?> type) {
		this.app.with(Shop.Enabled.class)
			.customize((application) -> application
				.addInitializers((context) -> ((GenericApplicationContext) context).registerBean(type)))
			.start();
		effects.clear();
		assertThat(this.app.write("application.ini", "effect.name = changed").reload().restartRequired())
			.containsExactly("effect.name");
		assertThat(effects).isEmpty();
		assertThat(Arrays.asList(WritesAStatic.name, System.getProperty("effect.name"))).containsOnlyNulls();
	}

	@Test
	void factoryBeanIsBoundAndNotItsProduct() {
		this.app.write("application.ini", "made.size = 1").with(WithFactory.class).start();
		ReloadResult result = this.app.write("application.ini", "made.size = 2").reload();
		assertThat(result).extracting(ReloadResult::problems, ReloadResult::restartRequired)
			.containsExactly(List.of(), List.of("made.size"));
		assertThat(this.app.write("application.ini", "made.size = big").reload().status())
			.isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void constraintsOfTheClassBehindAnInterfaceAreChecked() {
		this.app.with(WithInterface.class).start();
		assertThat(this.app.problems(this.app.write("application.ini", "sized.size = 0").reload()))
			.containsExactly("application.ini:1:14: sized.size must be at least 1, but is 0");
	}

	@Test
	void lazyTypeInAnOldSnapshotHasThatGenerationsValues() {
		ConfigSnapshot first = this.app.write("application.ini", "range.high = 1")
			.with(Types.class)
			.start("--spring.main.lazy-initialization=true")
			.config()
			.snapshot();
		this.app.write("application.ini", "range.high = 2").reload();
		ConfigSnapshot second = this.app.config().snapshot();
		this.app.write("application.ini", "range.high = 3").reload();
		assertThat(Stream.of(first, second, this.app.config().snapshot())
			.map((snapshot) -> snapshot.get(Range.class).high())).containsExactly(1, 2, 3);
	}

	@Validated
	@ConfigurationProperties(prefix = "limits", ignoreUnknownFields = false)
	static class Limits {

		static int shared;

		@Min(1)
		private int limit = 1;

		private List<@NotBlank String> hosts;

		private List<Shop.@Valid Mail> mails;

		void setLimit(int limit) {
			this.limit = limit;
			shared = limit;
		}

		void setHosts(List<String> hosts) {
			this.hosts = hosts;
		}

		void setMails(List<Shop.Mail> mails) {
			this.mails = mails;
		}

	}

	@ConfigurationProperties("range")
	record Range(int low, int high, List<String> tags) {

		Range {
			Assert.isTrue(low <= high, () -> low + " is above " + high);
			tags = (tags != null) ? tags.stream().filter(StringUtils::hasText).toList() : List.of();
		}

	}

	@EnableConfigurationProperties({ Limits.class, Range.class })
	static class Types {

	}

	@ConfigurationProperties("effect")
	static class WritesAStatic {

		static String name;

		void setName(String value) {
			name = value;
		}

	}

	@ConfigurationProperties("effect")
	static class FillsAStaticList {

		void setName(String name) {
			effects.add(name);
		}

	}

	@ConfigurationProperties("effect")
	static class SetsASystemProperty {

		void setName(String name) {
			System.setProperty("effect.name", name);
		}

	}

	@ConfigurationProperties("effect")
	static class CallsAnInterface {

		void setName(String name) {
			Registry.find().register(name);
		}

	}

	interface Registry {

		void register(String name);

		static Registry find() {
			return (name) -> effects.add(name);
		}

	}

	@ConfigurationProperties("effect")
	static class HidesItInALambda {

		void setName(String name) {
			Optional.of(name).ifPresent((present) -> effects.add(present));
		}

	}

	static class Base {

		void setName(String name) {
			changed(name);
		}

		void changed(String name) {
		}

	}

	@ConfigurationProperties("effect")
	static class OverridesAHarmlessMethod extends Base {

		@Override
		void changed(String name) {
			effects.add(name);
		}

	}

	static class TextFactory implements FactoryBean<StringBuilder> {

		private int size;

		void setSize(int size) {
			this.size = size;
		}

		@Override
		public StringBuilder getObject() {
			return new StringBuilder(this.size);
		}

		@Override
		public Class<?> getObjectType() {
			return StringBuilder.class;
		}

	}

	static class WithFactory {

		@Bean
		@ConfigurationProperties("made")
		TextFactory text() {
			return new TextFactory();
		}

	}

	interface Sized {

	}

	@Validated
	static class DefaultSized implements Sized {

		@Min(1)
		private int size = 1;

		void setSize(int size) {
			this.size = size;
		}

	}

	static class WithInterface {

		@Bean
		@ConfigurationProperties("sized")
		Sized sized() {
			return new DefaultSized();
		}

	}

}
