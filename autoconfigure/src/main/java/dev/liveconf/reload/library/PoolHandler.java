package dev.liveconf.reload.library;

import javax.sql.DataSource;

import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.jdbc.metadata.CompositeDataSourcePoolMetadataProvider;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;

/**
 * Keeps a replaced connection pool open until its borrowed connections have come back.
 * This is for any pool that Boot has metadata for.
 */
final class PoolHandler implements InstanceHandler {

	private final ListableBeanFactory beanFactory;

	PoolHandler(ListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public boolean isBusy(CreatedBean replaced) {
		DataSourcePoolMetadata pool = metadataOf(replaced.target(), this.beanFactory);
		Integer active = (pool != null) ? pool.getActive() : null;
		return active != null && active > 0;
	}

	static @Nullable DataSourcePoolMetadata metadataOf(Object bean, ListableBeanFactory beanFactory) {
		if (!(bean instanceof DataSource dataSource)) {
			return null;
		}
		return new CompositeDataSourcePoolMetadataProvider(
				beanFactory.getBeanProvider(DataSourcePoolMetadataProvider.class).orderedStream().toList())
			.getDataSourcePoolMetadata(dataSource);
	}

}
