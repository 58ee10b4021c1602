package dev.liveconf.reload.environment;

import java.util.Collection;
import java.util.List;

import dev.liveconf.model.usage.BeanCreation;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.PropertySources;

/**
 * Lets one thread see other values in the running {@code Environment}, while it has the
 * container build a bean. Every other thread sees no change.
 * <p>
 * While any view is open, an overlay on top gives the viewing thread its sources. An
 * overlay cannot hide a key, so each source that a view has replaced is masked for that
 * thread. The caller guards this class with the lock under which it changes the sources.
 */
final class EnvironmentViews {

	private static final String OVERLAY = "liveconf-view";

	@SuppressWarnings("ThreadLocalUsage") // A view is of one environment.
	private final ThreadLocal<@Nullable View> views = new ThreadLocal<>();

	private final MutablePropertySources sources;

	private int open;

	EnvironmentViews(MutablePropertySources sources) {
		this.sources = sources;
	}

	/**
	 * Open a view for this thread.
	 * @param seen the sources that it sees
	 * @param hidden the names of the running sources that it must not see
	 * @return what closes it
	 */
	Runnable open(List<PropertySource<?>> seen, Collection<String> hidden) {
		View outer = this.views.get();
		for (String name : hidden) {
			PropertySource<?> source = this.sources.get(name);
			if (source != null && SourceMask.of(source) == null) {
				this.sources.replace(name, mask(source));
			}
		}
		addMasksOfNewSources(seen);
		if (this.open++ == 0) {
			this.sources.addFirst(new Overlay());
		}
		this.views.set(new View(NestedPropertySources.environmentOf(seen), BeanCreation.current()));
		return () -> close(outer);
	}

	private void close(@Nullable View outer) {
		if (outer != null) {
			this.views.set(outer);
		}
		else {
			this.views.remove();
		}
		if (--this.open == 0) {
			this.sources.remove(OVERLAY);
			for (PropertySource<?> source : this.sources) {
				PropertySource<?> masked = unmask(source);
				if (masked == null) {
					this.sources.remove(source.getName());
				}
				else if (masked != source) {
					this.sources.replace(source.getName(), masked);
				}
			}
		}
	}

	/**
	 * Give each map that only the view has a place among the sources.
	 */
	private void addMasksOfNewSources(List<PropertySource<?>> seen) {
		String next = null;
		for (int i = seen.size() - 1; i >= 0; i--) {
			PropertySource<?> source = seen.get(i);
			if (source instanceof MapPropertySource && !this.sources.contains(source.getName())) {
				PropertySource<?> mask = new SourceMask(source.getName(), null, this::seen).toSourceLike(source);
				if (next != null) {
					this.sources.addBefore(next, mask);
				}
				else {
					this.sources.addLast(mask);
				}
			}
			if (this.sources.contains(source.getName())) {
				next = source.getName();
			}
		}
	}

	private PropertySource<?> mask(PropertySource<?> source) {
		return new SourceMask(source.getName(), source, this::seen).toSourceLike(source);
	}

	private @Nullable PropertySources seen() {
		View view = activeView();
		return (view != null) ? view.environment().getPropertySources() : null;
	}

	/**
	 * Return a source that is about to be installed, masked if a view is open.
	 */
	PropertySource<?> maskIfOpen(PropertySource<?> source) {
		return (this.open > 0) ? mask(source) : source;
	}

	/**
	 * Return the source that runs in the place of one, unless only a view has it.
	 */
	static @Nullable PropertySource<?> unmask(PropertySource<?> source) {
		SourceMask mask = SourceMask.of(source);
		return (mask != null) ? mask.masked() : source;
	}

	static boolean isOverlay(PropertySource<?> source) {
		return source.getName().equals(OVERLAY);
	}

	/**
	 * A singleton that the build happens to create outlives it, so it gets the values in
	 * force.
	 */
	private @Nullable View activeView() {
		View view = this.views.get();
		return (view != null && !BeanCreation.hasSingletonSince(view.creation())) ? view : null;
	}

	private record View(ConfigurableEnvironment environment, @Nullable BeanCreation creation) {
	}

	private final class Overlay extends NestedPropertySources {

		Overlay() {
			super(OVERLAY, List.of());
		}

		@Override
		public ConfigurableEnvironment getSource() {
			View view = activeView();
			return (view != null) ? view.environment() : super.getSource();
		}

	}

}
