package org.pathmark.adapter.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.pathmark.adapter.api.EngineSettings;

/** The user's server. Options apply to Pathmark's sessions alone. */
record RemotePostgres(EngineSettings settings) implements PostgresHost {
  @Override
  public boolean isOwn() {
    return false;
  }

  @Override
  public Connection connect(Properties properties) throws SQLException {
    settings.user().ifPresent(user -> properties.setProperty("user", user));
    settings.password().ifPresent(password -> properties.setProperty("password", password));
    Connection connection = PostgresDriver.open(settings.url().orElseThrow(), properties);
    try (PreparedStatement set = connection.prepareStatement("SELECT set_config(?, ?, false)")) {
      for (Map.Entry<String, String> option : settings.options().entrySet()) {
        set.setString(1, option.getKey());
        set.setString(2, option.getValue());
        set.execute();
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
