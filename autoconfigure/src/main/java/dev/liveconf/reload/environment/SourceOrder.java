package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.EnvironmentBaseline;
import dev.liveconf.load.session.SourceContent;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.PropertySource;

/**
 * The running property sources at one moment, and the place of config data among them. It
 * tells where new config data goes, and which sources other code has added or replaced.
 * Instances are immutable.
 */
final class SourceOrder {

	private static final Set<String> KEPT_LAST = Set.of("defaultProperties", "applicationInfo");

	private final List<PropertySource<?>> present;

	private final LoadedConfigData inForce;

	private final @Nullable EnvironmentBaseline baseline;

	private final Decryptor decryptor;

	/**
	 * Create an order.
	 * @param present the running sources, without overrides and liveconf's own
	 * @param inForce the config data among them
	 */
	SourceOrder(List<PropertySource<?>> present, LoadedConfigData inForce, @Nullable EnvironmentBaseline baseline,
			Decryptor decryptor) {
		this.present = present;
		this.inForce = inForce;
		this.baseline = baseline;
		this.decryptor = decryptor;
	}

	/**
	 * Return the sources as they would be with other config data, highest first. A source
	 * that someone else put among the config data stays above the same one.
	 */
	List<PropertySource<?>> arrange(LoadedConfigData next, List<PropertySource<?>> overrides) {

		List<PropertySource<?>> configData = new ArrayList<>();
		for (PropertySource<?> source : next.sources()) {
			PropertySource<?> installed = installed(source);
			if (!isTakenOver(source)) {
				configData.add(source);
			}
			else if (installed != null) {
				configData.add(installed);
			}
		}
		int first = firstConfigIndex();
		List<PropertySource<?>> arranged = new ArrayList<>(this.present.subList(0, first));
		arranged.addAll(topOf(arranged), overrides);
		List<PropertySource<?>> others = new ArrayList<>();
		for (PropertySource<?> source : this.present.subList(first, this.present.size())) {
			if (configData.contains(source)) {
				configData.addAll(configData.indexOf(source), others);
				others.clear();
			}
			else if (!this.inForce.sources().contains(source)) {
				others.add(source);
			}
		}
		arranged.removeAll(configData);
		arranged.addAll(configData);
		arranged.addAll(others);
		return arranged;
	}

	/**
	 * Return where a source goes that is above all but Boot's relaxed view of them.
	 */
	static int topOf(List<PropertySource<?>> sources) {
		return (!sources.isEmpty()
				&& ConfigurationPropertySources.isAttachedConfigurationPropertySource(sources.get(0))) ? 1 : 0;
	}

	private int firstConfigIndex() {
		int afterBaseline = 0;
		for (int i = 0; i < this.present.size(); i++) {
			String name = this.present.get(i).getName();
			if (this.inForce.sources().contains(this.present.get(i))
					&& !this.inForce.annotated().contains(this.present.get(i))) {
				return i;
			}
			if (this.baseline != null && this.baseline.sourceNames().contains(name) && !KEPT_LAST.contains(name)) {
				afterBaseline = i + 1;
			}
		}
		return afterBaseline;
	}

	/**
	 * Return whether other code has replaced or removed the running source of this name,
	 * in a way that a reload cannot repeat.
	 */
	boolean isTakenOver(PropertySource<?> source) {
		PropertySource<?> ours = running(source);
		PropertySource<?> wrapped = installed(source);
		PropertySource<?> installed = (wrapped != null) ? this.decryptor.unwrap(wrapped) : null;
		if (ours == null || installed == ours) {
			return false;
		}
		// Spring Cloud's bootstrap refresh only reads the same file again.
		return installed == null || installed.getClass() != ours.getClass() || !SourceContent.isSame(installed, source);
	}

	@Nullable PropertySource<?> running(PropertySource<?> namesake) {
		int index = this.inForce.sources().indexOf(namesake);
		return (index >= 0) ? this.inForce.sources().get(index) : null;
	}

	private @Nullable PropertySource<?> installed(PropertySource<?> namesake) {
		int index = this.present.indexOf(namesake);
		return (index >= 0) ? this.present.get(index) : null;
	}

	/**
	 * Return whether other code added a source after config data was loaded.
	 */
	boolean isForeign(PropertySource<?> source) {
		return this.present.contains(source) && !this.inForce.sources().contains(source) && !this.decryptor.adds(source)
				&& this.baseline != null && !this.baseline.sourceNames().contains(source.getName());
	}

}
