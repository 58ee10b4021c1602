package dev.liveconf.format.hocon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigResolver;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.liveconf.core.text.WrittenNumber;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.NodeCounter;
import dev.liveconf.load.document.SubstitutedValue;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.FormatExclusions;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertyResolver;
import org.springframework.core.env.StandardEnvironment;

/**
 * Parses and resolves HOCON, and turns the result into the shared tree.
 */
final class HoconReader {

	private static final Pattern CIPHER_TEXT = Pattern.compile("\\{cipher}(\\{[^}]*})*+[\\w+/=]+|ENC\\([^()]*\\)");

	private final ConfigInput input;

	private final HoconFiles files;

	private final NodeCounter nodes = new NodeCounter(2 * Limits.VALUES);

	/**
	 * The placeholder for each encrypted value.
	 */
	private final Map<String, String> cipherTexts = new HashMap<>();

	private Set<String> openLists = Set.of();

	HoconReader(ConfigInput input) {
		this.input = input;
		this.files = new HoconFiles(input);
	}

	ConfigNode.Table read() {
		Position start = this.input.position(1, 1);
		try {
			ConfigObject written = this.files.parse();
			if (Substitutions.expandTooFar(written)) {
				throw new HoconFiles.RefusedException(this.input.position(0, 0),
						"its substitutions expand past the limit of 32 Mi characters", null);
			}
			ConfigObject resolved = resolve(written);
			if (!written.toConfig().isResolved()) {
				findCipherTexts(resolved);
				this.openLists = AppendedLists.withoutStart(written, resolved, HoconReader::resolve);
			}
			return table(resolved, written, List.of(), start, 1);
		}
		catch (HoconFiles.RefusedException ex) {
			this.input.error(ex.position, String.valueOf(ex.getMessage()), (ex.hint != null) ? ex.hint : hint());
		}
		catch (ConfigException ex) {
			this.input.error(this.files.startOf(ex.origin(), start), "invalid HOCON: " + describe(ex), hint());
		}
		catch (StackOverflowError ex) {
			this.input.error(this.input.position(0, 0), Limits.TOO_DEEP, null);
		}
		return new ConfigNode.Table(List.of(), start);
	}

	private void findCipherTexts(ConfigObject resolved) {
		for (Map.Entry<String, ConfigValue> entry : resolved.toConfig().entrySet()) {
			if (entry.getValue().unwrapped() instanceof String text && CIPHER_TEXT.matcher(text).matches()) {
				this.cipherTexts.merge(text, "${" + entry.getKey() + "}",
						BinaryOperator.minBy(Comparator.naturalOrder()));
			}
		}
	}

	/**
	 * Cipher text is only decrypted as a whole value, so text that is joined to it must
	 * refer to it.
	 */
	private String withoutCipherText(String joined) {
		String text = joined;
		for (Map.Entry<String, String> cipher : this.cipherTexts.containsKey(joined)
				? Set.<Map.Entry<String, String>>of() : this.cipherTexts.entrySet()) {
			text = text.replace(cipher.getKey(), cipher.getValue());
		}
		return text;
	}

	/**
	 * Pekko, Play and Ktor read a file of this name too.
	 */
	private @Nullable String hint() {
		return "application.conf".equals(FormatInputs.fileOf(this.input).resource().getFilename())
				? "If this file is only for another library, set " + FormatExclusions.PROPERTY + "=conf." : null;
	}

	/**
	 * What the file cannot resolve becomes a Spring placeholder. An optional substitution
	 * must vanish if it has no value, so it gets one only if the environment has it now.
	 */
	private static ConfigObject resolve(ConfigObject written) {
		ConfigDataSession session = ConfigDataSession.current();
		PropertyResolver environment = (session != null) ? session.environment() : new StandardEnvironment();
		Set<String> required = Substitutions.required(written);
		ConfigResolver spring = new ConfigResolver() {

			@Override
			public @Nullable ConfigValue lookup(String path) {
				boolean wanted = required.contains(path) || environment.containsProperty(path);
				return wanted ? ConfigValueFactory.fromAnyRef("${" + path + "}") : null;
			}

			@Override
			public ConfigResolver withFallback(ConfigResolver fallback) {
				return this;
			}

		};
		return ReferenceConfig.resolve(written, ConfigResolveOptions.noSystem().appendResolver(spring), environment);
	}

	/**
	 * The library's messages quote the text.
	 */
	private static String describe(ConfigException failure) {
		String message = String.valueOf(failure.getMessage());
		if (failure instanceof ConfigException.UnresolvedSubstitution) {
			return "a substitution refers to itself";
		}
		if (failure instanceof ConfigException.WrongType) {
			return message.contains("root") ? "the file must hold one object"
					: "text, lists and objects cannot be joined";
		}
		if (message.contains("unescaped newline") || message.contains("still open")) {
			return "the string is not closed";
		}
		if (message.contains("Reserved character") || message.contains("double quote")) {
			return "unexpected character; a key or value with punctuation needs double quotes";
		}
		return message.contains("backslash") ? "invalid escape sequence"
				: "a brace, bracket, comma or value is missing or out of place";
	}

	private ConfigNode.Table table(ConfigObject object, @Nullable ConfigValue written, List<String> references,
			Position position, int depth) {
		List<ConfigNode.Member> members = new ArrayList<>();
		for (Map.Entry<String, ConfigValue> member : object.entrySet()) {
			String key = member.getKey();
			ConfigValue own = Substitutions.child(written, key);
			List<String> inherited = references.stream().map((reference) -> reference + "." + key).toList();
			members
				.add(new ConfigNode.Member(key, false, node(member.getValue(), own, key, inherited, position, depth)));
		}
		members.sort(Comparator.comparingInt((ConfigNode.Member member) -> member.value().position().line())
			.thenComparingInt((member) -> member.value().position().column()));
		return new ConfigNode.Table(members, position);
	}

	private ConfigNode node(ConfigValue value, @Nullable ConfigValue written, String key, List<String> inherited,
			Position outer, int depth) {
		String excess = this.nodes.add(depth);
		if (excess != null) {
			throw new HoconFiles.RefusedException(outer, excess, null);
		}
		List<String> references = new ArrayList<>(inherited);
		references.addAll(Substitutions.directlyIn(written));
		Position position = this.files.locate(((written != null) ? written : value).origin(), key, value, outer);
		if (value instanceof ConfigObject object) {
			return table(object, written, references, position, depth + 1);
		}
		if (value instanceof ConfigList list) {
			List<ConfigNode> items = new ArrayList<>();
			ConfigList aligned = (written instanceof ConfigList own && own.size() == list.size()) ? own : null;
			for (int i = 0; i < list.size(); i++) {
				items.add(node(list.get(i), (aligned != null) ? aligned.get(i) : null, "", references, position,
						depth + 1));
			}
			return new ConfigNode.Sequence(items, position);
		}
		Object scalar = Objects.requireNonNullElse(value.unwrapped(), "");
		if (scalar instanceof String text) {
			scalar = HoconQuantity.wrapIfNeeded(references.isEmpty() ? text : withoutCipherText(text));
		}
		if (scalar instanceof Number number) {
			scalar = WrittenNumber.of(value.atKey("value").getString("value"), number);
		}
		return new ConfigNode.Value(
				references.isEmpty() ? scalar
						: new SubstitutedValue(scalar, references, !Collections.disjoint(references, this.openLists)),
				position);
	}

}
