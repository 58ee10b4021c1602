package dev.liveconf.testing;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import dev.liveconf.command.CommandRuns;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationHook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Runs the commands in this process.
 */
public final class Commands {

	private Commands() {
	}

	public static Result run(TestApp app, String... arguments) {
		StringWriter out = new StringWriter();
		StringWriter err = new StringWriter();
		AtomicInteger code = new AtomicInteger(-1);
		String[] all = Stream.concat(Stream.of("liveconf"), Arrays.stream(arguments))
			.map((argument) -> argument.replace("{dir}", app.path("").toString()))
			.toArray(String[]::new);
		SpringApplicationHook command = (application) -> CommandRuns.create(application, all, out, err, (exit) -> {
			code.set(exit);
			throw new SpringApplication.AbandonedRunException();
		});
		// Without its first argument, the real listener leaves the process alone.
		Throwable thrown = catchThrowable(() -> SpringApplication.withHook(command, () -> app
			.run(Arrays.stream(all).filter((argument) -> argument.matches("--[^=]*\\..*")).toArray(String[]::new))));
		assertThat(code.get()).as("exit code after " + thrown).isNotNegative();
		return new Result(code.get(), app.shorten(out), app.shorten(err));
	}

	public record Result(int code, String out, String err) {

	}

}
