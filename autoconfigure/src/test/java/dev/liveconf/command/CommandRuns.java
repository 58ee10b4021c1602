package dev.liveconf.command;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import java.util.function.IntConsumer;

import dev.liveconf.autoconfigure.CommandContexts;
import picocli.CommandLine;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;

/**
 * Opens the command runner to the tests of other packages.
 */
public final class CommandRuns {

	private CommandRuns() {
	}

	public static SpringApplicationRunListener create(SpringApplication application, String[] arguments, Writer out,
			Writer err, IntConsumer exit) {
		return new CommandRun(application, arguments, new Output(new PrintWriter(out), new PrintWriter(err)), exit,
				CommandContexts::create);
	}

	public static Map<String, CommandLine> commands() {
		return new CommandLine(new CommandRun.Root()).getSubcommands();
	}

}
