package dev.liveconf.compatibility.catalogue;

import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * How filters and routers are registered and set up.
 */
public final class FilterAndRouterShapes {

	private FilterAndRouterShapes() {
	}

	@Shape(with = BootModule.WEB)
	public static class InitParameters implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/");
		}

		@Bean
		FilterRegistrationBean<Stamping> registration(Stamping filter) {
			FilterRegistrationBean<Stamping> registration = new FilterRegistrationBean<>(filter);
			registration.addInitParameter("stamp", "given");
			return registration;
		}

		@Component
		@Reloadable
		static class Stamping extends OncePerRequestFilter {

			@Value("${v}")
			private String v;

			private String stamp;

			@Override
			protected void initFilterBean() {
				this.stamp = (getFilterConfig() != null) ? getFilterConfig().getInitParameter("stamp") : "none";
			}

			@Override
			protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response,
					FilterChain chain) {
				response.addHeader("Stamp", this.stamp + this.v);
			}

		}

	}

	@Shape(with = BootModule.WEB)
	public static class Router implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/1") + app.get("/2");
		}

		@Bean
		@Reloadable
		RouterFunction<ServerResponse> routes(@Value("${v}") String v) {
			return routeTo(v);
		}

	}

	@Shape(with = BootModule.WEB, listed = "called andOther()")
	public static class TwoRouters implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/1") + app.get("/2");
		}

		@Bean
		@Reloadable
		@Order(1)
		RouterFunction<ServerResponse> routes(@Value("${v}") String v) {
			return routeTo(v);
		}

		@Bean
		@Order(2)
		RouterFunction<ServerResponse> others() {
			return routeTo("other");
		}

	}

	private static RouterFunction<ServerResponse> routeTo(String path) {
		return RouterFunctions.route().GET("/" + path, (request) -> ServerResponse.ok().body(path)).build();
	}

	@Shape(with = BootModule.WEB, listed = "got the instance itself, since Stamping is final")
	public static class FinalFilter implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/");
		}

		@Bean
		@Reloadable
		Stamping stamping(@Value("${v}") String v) {
			return new Stamping(v, new AtomicBoolean());
		}

		record Stamping(String v, AtomicBoolean closed) implements Filter, AutoCloseable {

			@Override
			public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {
				((HttpServletResponse) response).addHeader("Stamp", this.v + this.closed);
			}

			@Override
			public void close() {
				this.closed.set(true);
			}

		}

	}

	@Shape(with = BootModule.WEB, listed = "ServletContextInitializer only at start-up")
	public static class Registration implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/");
		}

		@Bean
		@Reloadable
		FilterRegistrationBean<Filter> registration(@Value("${v}") String v) {
			return new FilterRegistrationBean<>((request, response, chain) -> response.getWriter().write(v));
		}

	}

}
