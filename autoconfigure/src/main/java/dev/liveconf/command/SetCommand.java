package dev.liveconf.command;

import dev.liveconf.edit.FileEdit;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Sets one key.
 */
@CommandLine.Command(name = "set", description = "Change or add one key, and leave the rest of the file as it is.")
final class SetCommand extends EditCommand {

	@CommandLine.Parameters(index = "2", paramLabel = "VALUE", description = "The new value.")
	String value = "";

	@Override
	FileEdit prepare(PropertiesTypes types, @Nullable String variablePrefix) {
		return FileEdit.set(this.file, this.key, this.value, types, variablePrefix);
	}

}
