package dev.liveconf.model.code;

import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.core.bean.ApplicationCode;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.util.ReflectionUtils;

import static org.assertj.core.api.Assertions.assertThat;

class SideEffectScannerTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			fillsItself | false | false | false
			logs | false | false | false
			readsConstant | false | false | false
			checks | false | false | true
			requires | false | false | true
			opensFile | false | true | false
			writesStatic | true | true | false
			writesStaticInLambda | true | true | false
			fillsStaticList | true | true | false
			writesEnumConstant | true | false | false
			setsSystemProperty | true | true | false
			""")
	void byteCodeTellsWhatAMethodDoesBesides(String method, boolean shared, boolean unknown, boolean mayRefuse) {
		SideEffects effects = scan(method);
		assertThat(effects.writesSharedState()).as("shared").isEqualTo(shared);
		assertThat(effects.unknown()).as("unknown").isEqualTo(unknown);
		assertThat(effects.mayRefuse()).as("may refuse").isEqualTo(mayRefuse);
		assertThat(effects.isHarmless()).isEqualTo(!shared && !unknown);
	}

	@ParameterizedTest
	@ValueSource(strings = { "writesStatic", "writesStaticInLambda", "fillsStaticList", "fillsStaticMap", "counts",
			"writesEnumConstant", "setsSystemProperty" })
	void writeIsTakenBack(String method) {
		String before = Subject.sharedState();
		List<Runnable> undo = new ArrayList<>();
		scan(method).run(() -> ReflectionUtils.invokeMethod(method(method), new Subject()), undo::add);
		assertThat(Subject.sharedState()).isNotEqualTo(before);
		undo.forEach(Runnable::run);
		assertThat(Subject.sharedState()).isEqualTo(before);
	}

	@Test
	void laterWriteOfOtherCodeStays() {
		List<Runnable> undo = new ArrayList<>();
		scan("writesStatic").run(() -> ReflectionUtils.invokeMethod(method("writesStatic"), new Subject()), undo::add);
		Subject.level = 70;
		undo.forEach(Runnable::run);
		assertThat(Subject.level).isEqualTo(70);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			readsConstant | false
			writesStatic | false
			checks | true
			logs | true
			""")
	void methodReadsItsObjectItselfOrThroughAnother(String method, boolean reads) {
		assertThat(OwnFields.areReadBy(method(method))).isEqualTo(reads);
	}

	private static SideEffects scan(String method) {
		return SideEffectScanner.of(Subject.class, List.of(method(method)),
				new ApplicationCode(new DefaultListableBeanFactory()));
	}

	private static Method method(String name) {
		Method method = ReflectionUtils.findMethod(Subject.class, name);
		method.setAccessible(true);
		return method;
	}

	enum Mode {

		ONLY;

		int limit;

	}

	static class Subject {

		static final List<String> CONSTANT = List.of("a");

		static final List<String> seen = new ArrayList<>();

		static final Map<String, Integer> sizes = new HashMap<>();

		static final AtomicInteger count = new AtomicInteger();

		static int level;

		String name = "name";

		static String sharedState() {
			return "" + level + seen + sizes + count + Mode.ONLY.limit + System.getProperty("subject.name");
		}

		void fillsItself() {
			this.name = this.name.strip();
		}

		void logs() {
			LogFactory.getLog("subject").trace(name());
		}

		String name() {
			return this.name;
		}

		boolean readsConstant() {
			return CONSTANT.contains("a");
		}

		void checks() {
			if (this.name.isEmpty()) {
				throw new IllegalArgumentException("empty");
			}
		}

		void requires() {
			Objects.requireNonNull(this.name);
		}

		boolean opensFile() {
			return new File(this.name).exists();
		}

		void writesStatic() {
			level++;
		}

		void writesStaticInLambda() {
			Optional.of(1).ifPresent((step) -> level += step);
		}

		void fillsStaticList() {
			seen.add(this.name);
		}

		void fillsStaticMap() {
			sizes.put(this.name, 1);
		}

		void counts() {
			count.incrementAndGet();
		}

		void writesEnumConstant() {
			Mode.ONLY.limit++;
		}

		void setsSystemProperty() {
			System.setProperty("subject.name", this.name);
		}

	}

}
