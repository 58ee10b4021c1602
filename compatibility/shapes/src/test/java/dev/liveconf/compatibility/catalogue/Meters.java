package dev.liveconf.compatibility.catalogue;

import java.util.List;

import dev.liveconf.compatibility.shape.App;
import io.micrometer.core.instrument.MeterRegistry;

/**
 * Reads meters as a scrape would.
 */
final class Meters {

	private Meters() {
	}

	static List<String> of(App app, String... names) {
		return app.bean(MeterRegistry.class)
			.getMeters()
			.stream()
			.filter((meter) -> List.of(names).contains(meter.getId().getName()))
			.map((meter) -> meter.getId() + " " + meter.getId().getDescription() + " "
					+ meter.measure().iterator().next().getValue())
			.sorted()
			.toList();
	}

}
