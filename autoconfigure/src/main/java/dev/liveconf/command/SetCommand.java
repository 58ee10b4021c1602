package dev.liveconf.command;

import dev.liveconf.edit.FileEdit;
import dev.liveconf.model.type.PropertiesTypes;
import picocli.CommandLine;

/**
 * Sets one key.
 */
@CommandLine.Command(name = "set", description = "Change or add one key, and leave the rest of the file as it is.")
final class SetCommand extends EditCommand {

	@CommandLine.Parameters(index = "2", paramLabel = "VALUE", description = "The new value.")
	String value = "";

	@Override
	FileEdit prepare(PropertiesTypes types) {
		return FileEdit.set(this.file, this.key, this.value, types);
	}

}
