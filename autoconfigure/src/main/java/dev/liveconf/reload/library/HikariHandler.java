package dev.liveconf.reload.library;

import java.lang.management.ManagementFactory;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Map;

import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.liveconf.LiveConfig;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.DirectFieldAccessor;
import org.springframework.jmx.JmxException;

/**
 * Keeps a replaced HikariCP pool open while it is in use, and has its MBeans show the
 * pool in force. A pool registers them under its name only if that is free, and removes
 * whatever has that name when it closes.
 */
final class HikariHandler implements InstanceHandler {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	@Override
	public boolean isBusy(CreatedBean replaced) {
		HikariDataSource dataSource = poolOf(replaced);
		HikariPoolMXBean pool = (dataSource != null) ? dataSource.getHikariPoolMXBean() : null;
		return pool != null && pool.getActiveConnections() + pool.getThreadsAwaitingConnection() > 0;
	}

	/**
	 * Return the pool that an instance is, or that it wraps and owns.
	 */
	static @Nullable HikariDataSource poolOf(CreatedBean bean) {
		try {
			if (bean.isOwned() && bean.target() instanceof DataSource source
					&& source.isWrapperFor(HikariDataSource.class)) {
				HikariDataSource pool = source.unwrap(HikariDataSource.class);
				return (pool == source || bean.owns(pool)) ? pool : null;
			}
			return null;
		}
		catch (SQLException | RuntimeException ex) {
			// A routing data source may have no target for this thread.
			return null;
		}
	}

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		HikariDataSource pool = poolOf(former);
		if (pool != null) {
			setRegistered(pool, false);
		}
		register(next);
	}

	@Override
	public void destroyed(CreatedBean other, CreatedBean current) {
		HikariDataSource closed = poolOf(other);
		if (closed != null && closed.isClosed() && closed.getHikariPoolMXBean() != null) {
			detachFromThreads(closed.getHikariPoolMXBean());
		}
		else if (closed != null && closed.isRunning() && closed != poolOf(current)) {
			logger.warn("A replaced instance of the bean '" + other.beanName() + "' leaves the pool "
					+ closed.getPoolName()
					+ " open. Give the bean a destroy method that closes it, or make the pool a @Reloadable bean of its own.");
		}
		register(current);
	}

	/**
	 * Each thread that has borrowed from a pool keeps it reachable for good, through a
	 * thread-local value that refers to its own key. HikariCP avoids that only if it was
	 * not loaded by the system class loader.
	 */
	private static void detachFromThreads(HikariPoolMXBean closed) {
		DirectFieldAccessor fields = new DirectFieldAccessor(closed);
		String path = "connectionBag.threadLocalList";
		if (fields.isWritableProperty(path) && fields.getPropertyValue(path) instanceof ThreadLocal) {
			fields.setPropertyValue(path, ThreadLocal.withInitial(ArrayList::new));
		}
	}

	private void register(CreatedBean current) {
		HikariDataSource pool = poolOf(current);
		if (pool != null) {
			setRegistered(pool, true);
		}
	}

	/**
	 * A pool that has not started registers itself when it does.
	 */
	private synchronized void setRegistered(HikariDataSource dataSource, boolean registered) {
		HikariPoolMXBean pool = dataSource.getHikariPoolMXBean();
		if (pool == null || !dataSource.isRegisterMbeans() || dataSource.isClosed()) {
			return;
		}
		String pattern = Boolean.getBoolean("hikaricp.jmx.register2.0") ? "com.zaxxer.hikari:type=%s,name=%s"
				: "com.zaxxer.hikari:type=%s (%s)";
		MBeanServer server = ManagementFactory.getPlatformMBeanServer();
		Map.of("PoolConfig", dataSource, "Pool", pool).forEach((type, mbean) -> {
			try {
				ObjectName name = new ObjectName(String.format(pattern, type, dataSource.getPoolName()));
				if (registered && !server.isRegistered(name)) {
					server.registerMBean(mbean, name);
				}
				else if (!registered && server.isRegistered(name)) {
					server.unregisterMBean(name);
				}
			}
			catch (JMException ex) {
				throw new JmxException("Cannot move the MBeans of " + dataSource.getPoolName(), ex);
			}
		});
	}

}
