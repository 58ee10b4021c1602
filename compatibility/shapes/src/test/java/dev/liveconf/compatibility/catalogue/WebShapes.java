package dev.liveconf.compatibility.catalogue;

import java.io.IOException;
import java.net.URI;
import java.util.List;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.restclient.RestClientCustomizer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.converter.Converter;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpRequestInitializer;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * What Spring MVC, the servlet container and the HTTP clients collect.
 */
public final class WebShapes {

	private WebShapes() {
	}

	@RestController
	static class Hello {

		@GetMapping("/hello")
		String hello() {
			return "hello";
		}

	}

	@Shape(with = BootModule.WEB)
	public static class Controllers implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/open") + app.get("/closed");
		}

		@Reloadable
		@RestController
		static class Open {

			@Value("${v}")
			private String v;

			@GetMapping("/open")
			String open() {
				return this.v;
			}

		}

		@Reloadable
		@RestController
		static final class Closed {

			@Value("${v}")
			private String v;

			@GetMapping("/closed")
			String closed() {
				throw new IllegalStateException(this.v);
			}

		}

		@Reloadable
		@RestControllerAdvice
		static final class Errors {

			@Value("${v}")
			private String v;

			@ExceptionHandler
			String handle(IllegalStateException ex) {
				return ex.getMessage() + this.v;
			}

		}

	}

	@Shape(with = BootModule.WEB)
	@Import(Hello.class)
	public static class Filters implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/hello");
		}

		@Order(2)
		@Component
		@Reloadable
		static class Plain implements Filter {

			@Value("${v}")
			private String v;

			private String name;

			@Override
			public void init(FilterConfig config) {
				this.name = config.getServletContext().getServerInfo().substring(0, 6);
			}

			@Override
			public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
					throws IOException, ServletException {
				((HttpServletResponse) response).addHeader("Stamp", this.name + this.v);
				chain.doFilter(request, response);
			}

			@Override
			public void destroy() {
				Journal.destroyed("filter " + this.v);
			}

		}

		@Bean
		@Reloadable
		Filter once(@Value("${v}") String v) {
			return new Once(v);
		}

		@Order(1)
		static class Once extends OncePerRequestFilter {

			private final String v;

			Once(String v) {
				this.v = v;
			}

			@Override
			protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
					throws IOException, ServletException {
				response.addHeader("Stamp", getFilterConfig().getFilterName() + this.v);
				chain.doFilter(request, response);
			}

		}

	}

	@Shape(with = BootModule.WEB)
	@Import(Hello.class)
	public static class SpringsCorsFilter implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/hello", "Origin", "https://1.example") + app.get("/hello", "Origin", "https://2.example");
		}

		@Bean
		@Reloadable
		CorsFilter corsFilter(@Value("${v}") String v) {
			CorsConfiguration cors = new CorsConfiguration().applyPermitDefaultValues();
			cors.setAllowedOrigins(List.of("https://" + v + ".example"));
			return new CorsFilter((request) -> cors);
		}

	}

	@Shape(with = BootModule.WEB)
	public static class Servlets implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/raw/");
		}

		@Bean
		ServletRegistrationBean<HttpServlet> registration(@Qualifier("raw") HttpServlet raw) {
			return new ServletRegistrationBean<>(raw, "/raw/");
		}

		@Bean
		@Reloadable
		HttpServlet raw(@Value("${v}") String v) {
			return new HttpServlet() {

				@Override
				protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
					response.getWriter().write(getServletName() + v);
				}

			};
		}

	}

	@Shape(with = BootModule.WEB)
	@Import(Hello.class)
	public static class Interceptors implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/hello");
		}

		@Bean
		@Reloadable
		HandlerInterceptor stamp(@Value("${v}") String v) {
			return new HandlerInterceptor() {

				@Override
				public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
					response.addHeader("Stamp", v);
					return true;
				}

			};
		}

		@Bean
		MappedInterceptor mapped(@Qualifier("stamp") HandlerInterceptor stamp) {
			return new MappedInterceptor(null, stamp);
		}

	}

	@Shape(with = BootModule.WEB)
	public static class Converters implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/echo?source=a");
		}

		@Bean
		@Reloadable
		Converter<String, Source> converter(@Value("${v}") String v) {
			return new Suffix(v);
		}

		record Suffix(String v) implements Converter<String, Source> {

			@Override
			public Source convert(String text) {
				return new Named(text + this.v);
			}

		}

		@RestController
		static class Echo {

			@GetMapping("/echo")
			String echo(@RequestParam Source source) {
				return source.get();
			}

		}

	}

	@Shape(with = BootModule.WEB, listed = "WebMvcConfigurer only at start-up")
	public static class MvcConfigurer implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/");
		}

		@Bean
		@Reloadable
		WebMvcConfigurer redirects(@Value("${v}") int v) {
			return new WebMvcConfigurer() {

				@Override
				public void addViewControllers(ViewControllerRegistry registry) {
					registry.addStatusController("/", HttpStatusCode.valueOf(200 + v));
				}

			};
		}

	}

	@RestController
	static class Mirror {

		@GetMapping("/mirror")
		String mirror(@RequestHeader("Key") String key) {
			return key;
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.CLIENT })
	@Import(Mirror.class)
	public static class Clients implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Remote.class).call(URI.create(app.url("/mirror")));
		}

		@Bean
		@Reloadable
		RestClient client(RestClient.Builder builder, @Value("${v}") String v) {
			return builder.defaultHeader("Key", v).build();
		}

		@Bean
		Remote remote(RestClient client) {
			return HttpServiceProxyFactory.builderFor(RestClientAdapter.create(client))
				.build()
				.createClient(Remote.class);
		}

		interface Remote {

			@GetExchange
			String call(URI url);

		}

	}

	@Shape(with = BootModule.WEB)
	@Import(Mirror.class)
	public static class RequestInitializer implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(RestClient.class).get().uri(app.url("/mirror")).retrieve().body(String.class);
		}

		@Bean
		@Reloadable
		ClientHttpRequestInitializer key(@Value("${v}") String v) {
			return (request) -> request.getHeaders().add("Key", v);
		}

		@Bean
		RestClient client(ClientHttpRequestInitializer key) {
			return RestClient.builder().requestInitializer(key).build();
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.CLIENT }, listed = "called customize() while it was being set up")
	@Import(Mirror.class)
	public static class Customizer implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(RestClient.class).get().uri(app.url("/mirror")).retrieve().body(String.class);
		}

		@Bean
		@Reloadable
		RestClientCustomizer key(@Value("${v}") String v) {
			return (builder) -> builder.defaultHeader("Key", v);
		}

		@Bean
		RestClient client(RestClient.Builder builder) {
			return builder.build();
		}

	}

}
