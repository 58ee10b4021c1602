package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(ShopApplication.class, this.directory).assertAgreement("shop.greeting=Hello",
				"shop.max-items=0");
	}

}
