package dev.liveconf.compatibility.catalogue;

import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;

import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Import;

/**
 * Kotlin's default arguments and final classes.
 */
public final class KotlinShapes {

	private KotlinShapes() {
	}

	@Shape
	@EnableConfigurationProperties(KotlinSettings.class)
	@Import({ KotlinPager.class, KotlinCaller.class })
	public static class Defaults implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(KotlinCaller.class).call();
		}

	}

	@Shape
	@Import({ KotlinFinal.class, KotlinFollower.class })
	public static class FinalClass implements Observed {

		@Override
		public Object observe(App app) {
			StringBuilder answer = new StringBuilder();
			app.publish(answer);
			return answer + app.bean(KotlinFollower.class).call();
		}

	}

}
