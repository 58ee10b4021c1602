package dev.liveconf.reload.library;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;

/**
 * Keeps a replaced HikariCP pool open while it is in use, also in an application without
 * Boot's JDBC support.
 */
final class HikariHandler implements InstanceHandler {

	@Override
	public boolean isBusy(CreatedBean replaced) {
		HikariPoolMXBean pool = (replaced.target() instanceof HikariDataSource dataSource)
				? dataSource.getHikariPoolMXBean() : null;
		return pool != null && pool.getActiveConnections() + pool.getThreadsAwaitingConnection() > 0;
	}

}
