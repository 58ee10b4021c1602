package dev.liveconf.actuate;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The page in Chromium. It leaves screenshots in {@code target/screenshots}.
 */
@Tag("browser")
class PageBrowserTests {

	private static ChromeDriver browser;

	@RegisterExtension
	final TestApp app = new TestApp().with(Web.WithShop.class);

	@BeforeAll
	static void openBrowser() {
		ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"))
			.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
					"--disable-background-networking", "--disable-component-update", "--disable-sync",
					"--window-size=1280,1000");
		if ("root".equals(System.getProperty("user.name"))) {
			options.addArguments("--no-sandbox");
		}
		browser = new ChromeDriver(
				new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(), options);
	}

	@AfterAll
	static void closeBrowser() {
		browser.quit();
	}

	@Test
	void showsStatusProblemsAndHistoryInLightAndDark() throws IOException {
		Web web = start(this.app.shop("greeting = 'Hello'", "max-items = 20", "pin = '1234'")
			.write("application.ini", "shop.max-items = 50"));
		this.app
			.shop("greeting = 'Welcome'", "max-items = 20", "pin = '4321'", "[server]", "compression.enabled = true")
			.reload();
		this.app.shop("max-items = 0", "timeout = 'soon'").reload();
		browser.get(web.url("effectiveconfig"));
		assertThat(text(".summary").replaceAll("\\d{4}-.* UTC", "TIME")).isEqualTo("""
				Files
				What runs differs from the files
				The last save was rejected. A restart would read it.
				Restart
				1 key waits
				Some code still has the old value.
				Last edit
				TIME
				Edit of %s""".formatted(this.app.path("application.toml")));
		assertThat(text("#fingerprint")).isEqualTo(this.app.fingerprint());
		assertThat(text("#problems pre")).contains("2 | max-items = 0");
		assertThat(text("#restart")).contains("server.compression.enabled");
		assertThat(text("#history")).contains("- shop.greeting = Hello\n+ shop.greeting = Welcome");
		assertThat(text("#properties")).contains("overrides " + this.app.path("application.ini") + ":1:18");
		assertThat(browser.executeScript("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
		assertThat(screenshot("light")).isNotEqualTo(screenshot("dark"));
	}

	@Test
	void filtersFiveThousandKeysFromTheKeyboard() {
		browser.get(start(this.app.write("application.ini",
				IntStream.range(0, 5000).mapToObj((i) -> "many.some-key" + i + " = v\n").collect(Collectors.joining())))
			.url("effectiveconfig?prefix=many"));
		assertThat(text("#count")).isEqualTo("5000 keys");
		new Actions(browser).sendKeys("/").sendKeys("someKey4999").perform();
		assertThat(text("#count")).isEqualTo("1 of 5000 keys");
		assertThat(text("tr.key:not([hidden]) th")).isEqualTo("many.some-key4999");
		new Actions(browser).sendKeys(Keys.ESCAPE).sendKeys(Keys.TAB).perform();
		assertThat(text("#count")).isEqualTo("5000 keys");
		assertThat(browser.switchTo().activeElement().getTagName()).isEqualTo("summary");
	}

	@Test
	void ownKeysComeFirstAListIsOneRowAndItFitsAPhone() {
		List<String> hosts = IntStream.range(0, 12).mapToObj((i) -> "h" + i).toList();
		this.app.shop("hosts = ['" + String.join("','", hosts) + "']", "[logging.level]", "'com.example' = 'info'");
		browser.get(start(this.app).url("effectiveconfig"));
		assertThat(text("#status strong")).isEqualTo("What runs equals the files");
		assertThat(text("#properties")).containsSubsequence("This application", "shop.hosts",
				"Spring Boot and libraries", "logging.level");
		new Actions(browser).sendKeys("/").sendKeys("shop.hosts").perform();
		assertThat(text("#properties")).doesNotContain("Spring Boot and libraries");
		assertThat(text("tr.key:not([hidden]) td").lines()).isEqualTo(hosts);
		assertThat(text("tr.key:not([hidden]) th")).endsWith("Followed by Shop");
		new Actions(browser).sendKeys(Keys.TAB, Keys.ENTER).perform();
		assertThat(text("tr.key:not([hidden]) th")).contains(Shop.class.getName());

		browser.executeCdpCommand("Emulation.setDeviceMetricsOverride",
				Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
		browser.navigate().refresh();
		assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
			.isLessThanOrEqualTo(360L);
		browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
	}

	@Test
	void configTextStaysText() {
		String markup = "<script>document.title='run'</script>\"'><img src=x onerror=document.title='run'>";
		this.app.write("<script>.ini", "[shop.routes]\n[<script>alert(1)</script>] = " + markup);
		Web web = start(this.app, "--spring.config.import=liveconf:{dir}/<script>.ini");
		this.app.write("application.ini", "shop.greeting = " + markup).reload();
		this.app.write("application.ini", "shop.timeout = " + markup).reload();
		browser.get(web.url("effectiveconfig"));
		assertThat(text("#properties")).contains(markup, "shop.routes[<script>alert(1)</script>]", "<script>.ini:2:");
		assertThat(text("#history")).contains(markup);
		assertThat(browser.executeScript("return document.querySelectorAll('script, img').length")).isEqualTo(1L);
		assertThat(browser.getTitle()).isEqualTo("Effective configuration");
	}

	private static Web start(TestApp app, String... more) {
		return Web.start(app, "servlet", false,
				StringUtils.concatenateStringArrays(more,
						new String[] { "--management.endpoints.web.exposure.include=effectiveconfig",
								"--management.endpoint.effectiveconfig.show-values=always" }));
	}

	private static String text(String selector) {
		return browser.findElement(By.cssSelector(selector)).getText();
	}

	/**
	 * Save the page in a colour scheme, and return its background colour.
	 */
	private static String screenshot(String scheme) throws IOException {
		browser.executeCdpCommand("Emulation.setEmulatedMedia",
				Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
		Files.write(Files.createDirectories(Path.of("target/screenshots")).resolve(scheme + ".png"),
				browser.getScreenshotAs(OutputType.BYTES));
		return browser.findElement(By.tagName("body")).getCssValue("background-color");
	}

	private static File onPath(String program) {
		return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
			.map((directory) -> new File(directory, program))
			.filter(File::canExecute)
			.findFirst()
			.orElseThrow(() -> new IllegalStateException(program + " is not on the PATH"));
	}

}
