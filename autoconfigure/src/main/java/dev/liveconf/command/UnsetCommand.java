package dev.liveconf.command;

import dev.liveconf.edit.FileEdit;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Removes one key.
 */
@CommandLine.Command(name = "unset", description = "Remove one key, and leave the rest of the file as it is.")
final class UnsetCommand extends EditCommand {

	@Override
	FileEdit prepare(PropertiesTypes types, @Nullable String variablePrefix) {
		return FileEdit.unset(this.file, this.key, types, variablePrefix);
	}

}
