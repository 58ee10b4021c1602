package dev.liveconf.benchmarks;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

import javax.management.JMException;
import javax.management.ObjectName;

import dev.liveconf.ConfigReloadedEvent;
import dev.liveconf.LiveConfig;
import dev.liveconf.actuate.EffectiveConfigEndpoint;
import dev.liveconf.actuate.EffectiveConfigWebExtension;
import dev.liveconf.autoconfigure.LiveConfComponents;
import dev.liveconf.format.toml.TomlFormat;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.context.ApplicationListener;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.Assert;

/**
 * The cases that have no peer but a fixed figure or themselves.
 */
public final class LongRuns {

	private static final com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory
		.getThreadMXBean();

	private LongRuns() {
	}

	public static void main(String[] args) throws Exception {
		switch (args[0]) {
			case "latency" -> latency();
			case "idle" -> idle();
			case "scale" -> scale();
			case "retained" -> retained();
			default -> soak();
		}
	}

	private static void latency() throws Exception {
		try (Workload workload = new Workload("toml", 1, 1, 1)) {
			LiveConfig config = workload.context().getBean(LiveConfig.class);
			Class<? extends Group> type = workload.firstType();
			double[] millis = new double[40];
			for (int i = 0; i < millis.length; i++) {
				Thread.sleep(200);
				int size = workload.edit();
				long saved = System.nanoTime();
				while (config.snapshot().get(type).getSize() != size) {
					Assert.state(System.nanoTime() - saved < 10e9, "An edit was missed");
					LockSupport.parkNanos(200_000);
				}
				millis[i] = (System.nanoTime() - saved) / 1e6;
			}
			double median = Table.median(Arrays.stream(millis));
			System.out.println(Table.row("save to visible, ms more", "%.0f ms".formatted(median), "quiet period 100 ms",
					median - 100, 50));
		}
	}

	private static void idle() throws Exception {
		try (Workload workload = new Workload("toml", 20, 1, 1)) {
			Thread.sleep(10_000);
			long before = watcherNanos();
			Thread.sleep(60_000);
			double nanos = (double) (watcherNanos() - before);
			Assert.state(nanos > 0 && workload.context().isActive(), "The watcher is not running");
			System.out.println(Table.row("idle watcher on 20 files, % of a core",
					"%.0f ms in 60 s".formatted(nanos / 1e6), "", nanos / 60e9 * 100, 0.1));
		}
	}

	private static long watcherNanos() {
		return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
			.filter((thread) -> thread != null && thread.getThreadName().matches("liveconf.*|FileSystemWatch.*"))
			.mapToLong((thread) -> threads.getThreadCpuTime(thread.getThreadId()))
			.sum();
	}

	private static void scale() throws Exception {
		// The first pass only warms up.
		costsAt(100);
		Map<String, Cost> large = costsAt(1000);
		costsAt(100).forEach((step, small) -> {
			Cost cost = Objects.requireNonNull(large.get(step));
			System.out.println(Table.row(step + ", 100,000 keys: time",
					"%.1f ms (GC %.0f)".formatted(cost.millis(), cost.pauses()),
					"10,000 keys %.1f ms (GC %.0f)".formatted(small.millis(), small.pauses()),
					cost.millis() / small.millis(), 12));
			System.out.println(Table.row(step + ", 100,000 keys: allocation", "%.1f MB".formatted(cost.megabytes()),
					"10,000 keys %.1f MB".formatted(small.megabytes()), cost.megabytes() / small.megabytes(), 12));
		});
	}

	/**
	 * Measure each step on one TOML file, of whose groups only ten have a type.
	 */
	private static Map<String, Cost> costsAt(int groups) throws Exception {
		try (Workload workload = new Workload("toml", 1, groups, 10, "--liveconf.watch.enabled=false")) {
			LiveConfComponents components = workload.context().getBean(LiveConfComponents.class);
			LiveConfig config = components.liveConfig();
			EffectiveValues values = components.status().snapshot().values();
			EffectiveConfigWebExtension endpoint = new EffectiveConfigWebExtension(
					new EffectiveConfigEndpoint(components.status(), components::calledBy, false, List.of(), List.of()),
					Show.ALWAYS, Set.of());

			Map<String, Cost> costs = new LinkedHashMap<>();
			costs.put("load",
					Cost.of(() -> 0, () -> new TomlFormat().load("scale", new FileSystemResource(workload.file(0)))));
			costs.put("fingerprint", Cost.of(() -> 0, () -> values.fingerprint("")));
			costs.put("reload", Cost.of(workload::edit, config::reload));
			costs.put("endpoint", Cost.of(() -> 0, () -> endpoint.config(SecurityContext.NONE, null)));
			costs.put("unknown-key check", Cost.of(() -> 0, () -> {
				ProblemCollector problems = new ProblemCollector(values);
				components.checker().checkKeys(problems);
				return problems;
			}));
			return costs;
		}
	}

	private static void retained() throws Exception {
		double one = heapAfterEdits(1);
		double twenty = heapAfterEdits(20);
		System.out.println(Table.row("20 generations of 10,000 keys in one file, heap", "%.1f MB".formatted(twenty),
				"1 generation %.1f MB".formatted(one), twenty / one, 1.1));
	}

	private static double heapAfterEdits(int historySize) throws Exception {
		try (Workload workload = new Workload("toml", 1, 100, 10, "--liveconf.watch.enabled=false",
				"--liveconf.history-size=" + historySize)) {
			LiveConfig config = workload.context().getBean(LiveConfig.class);
			for (int i = 0; i < 20; i++) {
				workload.edit();
				config.reload();
			}
			double heap = Jvm.retainedHeap() / 1e6;
			Assert.state(config.checkRollback(22 - historySize).problems().isEmpty(),
					"The oldest generation was not retained");
			return heap;
		}
	}

	private static void soak() throws Exception {
		try (Workload workload = new Workload("toml", 2, 1, 2, "--logging.level.dev.liveconf=off")) {
			LiveConfig config = workload.context().getBean(LiveConfig.class);
			workload.context()
				.addApplicationListener(
						(ApplicationListener<ConfigReloadedEvent>) (event) -> event.snapshot().fingerprint());
			long heap = 0;
			int count = 0;
			for (int reload = 1; reload <= 22_000; reload++) {
				if (reload % 10 == 5) {
					Files.writeString(workload.file(0), "[broken" + reload);
				}
				else {
					workload.edit();
				}
				config.reload();
				if (reload % 100 == 0) {
					config.override(Map.of("other.key" + reload, reload)).close();
				}
				heap = (reload == 2000) ? Jvm.retainedHeap() : heap;
				count = (reload == 2000) ? threads.getThreadCount() : count;
			}
			workload.verify(config.snapshot().get(workload.firstType()));
			long after = Jvm.retainedHeap();
			System.out.println(Table.row("20,000 reloads: heap, MB more", "%.1f MB".formatted(after / 1e6),
					"before %.1f MB".formatted(heap / 1e6), (after - heap) / 1e6, 1));
			System.out.println(Table.row("20,000 reloads: threads more", "" + threads.getThreadCount(),
					"before " + count, threads.getThreadCount() - count, 2));
		}
	}

	/**
	 * The median time of a step, its allocation, and how much of the time was spent
	 * collecting garbage.
	 */
	private record Cost(double millis, double megabytes, double pauses) {

		static Cost of(Callable<?> prepare, Callable<?> step) throws Exception {
			List<Cost> runs = new ArrayList<>();
			for (int i = 0; i < 15; i++) {
				prepare.call();
				System.gc();
				double paused = pauseMillis();
				long bytes = allocatedBytes();
				long started = System.nanoTime();
				Objects.requireNonNull(step.call());
				runs.add(new Cost((System.nanoTime() - started) / 1e6, (allocatedBytes() - bytes) / 1e6,
						pauseMillis() - paused));
			}
			return new Cost(Table.median(runs.stream().mapToDouble(Cost::millis)),
					Table.median(runs.stream().mapToDouble(Cost::megabytes)),
					Table.median(runs.stream().mapToDouble(Cost::pauses)));
		}

		/** A reload runs on threads of its own, which end with it. */
		private static long allocatedBytes() throws JMException {
			return (Long) ManagementFactory.getPlatformMBeanServer()
				.getAttribute(new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME), "TotalThreadAllocatedBytes");
		}

		private static double pauseMillis() {
			return ManagementFactory.getGarbageCollectorMXBeans()
				.stream()
				.mapToDouble(GarbageCollectorMXBean::getCollectionTime)
				.sum();
		}

	}

}
