package dev.liveconf.compatibility;

import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.compatibility.catalogue.CallbackShapes;
import dev.liveconf.compatibility.catalogue.EventShapes;
import dev.liveconf.compatibility.catalogue.HolderShapes;
import dev.liveconf.compatibility.catalogue.InjectionShapes;
import dev.liveconf.compatibility.catalogue.ProxyShapes;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Observed;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@EnableAutoConfiguration
@Import({ ClassShapes.class, MethodShapes.class, BeanShapes.class, ShapesApplication.Handles.class,
		InjectionShapes.Points.class, InjectionShapes.Generics.class, InjectionShapes.Qualifiers.class,
		ProxyShapes.NeighboursField.class, HolderShapes.FinalThroughLive.class, ProxyShapes.Fluent.class,
		ProxyShapes.Lombok.class, ProxyShapes.JdkList.class, CallbackShapes.AnnotatedClose.class,
		CallbackShapes.Lifecycles.class, EventShapes.Methods.class, EventShapes.Jobs.class })
public class ShapesApplication {

	private final Handles handles;

	private final LiveConfig config;

	private final ApplicationContext context;

	@Value("${limits.max:1}")
	private Live<Long> value;

	ShapesApplication(Handles handles, LiveConfig config, ApplicationContext context) {
		this.handles = handles;
		this.config = config;
		this.context = context;
	}

	public static void main(String[] args) {
		SpringApplication.run(ShapesApplication.class, args);
	}

	/**
	 * Return what follows reloads.
	 */
	@GetMapping("/live")
	Map<String, String> live() throws Exception {
		FieldDump dump = dump().add("fingerprint", this.config.snapshot().fingerprint())
			.add("proxy", this.context.getBean(ClassShapes.Proxied.class).getName());
		BeanShapes.RollCall call = new BeanShapes.RollCall(new StringBuilder());
		this.context.publishEvent(call);
		dump.add("value", this.value.get())
			.add("listeners", call.answers())
			.add("caller", this.context.getBean("caller", Supplier.class).get());
		for (RecordComponent handle : Handles.class.getRecordComponents()) {
			dump.add(handle.getName(), ((Live<?>) handle.getAccessor().invoke(this.handles)).get());
		}
		for (Map.Entry<String, Observed> shape : this.context.getBeansOfType(Observed.class).entrySet()) {
			dump.add(shape.getKey(), String.valueOf(shape.getValue().observe(new App(this.context))));
		}
		return dump.fields();
	}

	/**
	 * Return what must stay as start-up left it.
	 */
	@GetMapping("/fixed")
	Map<String, String> fixed() {
		ClassShapes.Drawn drawn = this.handles.drawn().get();
		FieldDump dump = dump().add("drawn", drawn.id + " " + drawn.injected)
			.add("calls", MethodShapes.calls)
			.add("defaults", List.of(ClassShapes.StaticDefaults.DEFAULTS, ClassShapes.StaticDefaults.SHARED,
					ClassShapes.StaticDefaults.LABELS, KotlinBean.Companion.getDEFAULTS()));
		for (Class<?> type : List.of(ClassShapes.StaticDefaults.class, ClassShapes.Initialized.class,
				ClassShapes.Retry.class, MethodShapes.Made.class, KotlinBean.class)) {
			dump.add(type.getSimpleName(), this.context.getBean(type));
		}
		return dump.fields();
	}

	@PostMapping("/reload")
	Map<String, String> reload(boolean dry) {
		ReloadResult result = dry ? this.config.check() : this.config.reload();
		return Map.of("status", result.status().name(), "problems", result.problems().toString(), "restartRequired",
				result.restartRequired().toString());
	}

	private FieldDump dump() {
		Map<Object, String> known = new IdentityHashMap<>();
		known.put(this.context.getEnvironment(), "environment");
		known.put(this.context.getBean(MethodShapes.Service.class), "service");
		known.put(MethodShapes.Level.INFO, "level");
		return new FieldDump(known);
	}

	public record Handles(Live<ClassShapes.Limits> limits, Live<ClassShapes.StaticDefaults> statics,
			Live<ClassShapes.ConstructorBound> bound, Live<ClassShapes.Initialized> initialized,
			Live<ClassShapes.ConstructorInjected> injected, Live<ClassShapes.Subclassed> subclassed,
			Live<ClassShapes.Untyped> untyped, Live<ClassShapes.Drawn> drawn, Live<ClassShapes.LombokValue> lombok,
			Live<ClassShapes.Generic> generic, Live<ClassShapes.Proxied> proxied, Live<KotlinData> kotlinData,
			Live<KotlinBean> kotlinBean, Live<MethodShapes.Made> made, Live<MethodShapes.Sized> sized,
			Live<Map<String, Duration>> timeouts, Live<ClassShapes.Box<Integer>> boxed, Live<BeanShapes.Client> client,
			Live<BeanShapes.Component> component) {
	}

}
