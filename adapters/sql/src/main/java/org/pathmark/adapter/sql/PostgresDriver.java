package org.pathmark.adapter.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Properties;
import java.util.TimeZone;
import org.postgresql.Driver;
import org.postgresql.util.PSQLState;

/** Opens connections, also to a server that does not know this JVM's time zone. */
final class PostgresDriver {
  private PostgresDriver() {}

  static Connection open(String url, Properties properties) throws SQLException {
    try {
      return connect(url, properties);
    } catch (SQLException e) {
      boolean zoneRefused =
          PSQLState.INVALID_PARAMETER_VALUE.getState().equals(e.getSQLState())
              && String.valueOf(e.getMessage()).contains("TimeZone");
      if (!zoneRefused) {
        throw e;
      }
      return connectInUtc(url, properties);
    }
  }

  /**
   * The driver always sends the JVM's default zone and has no property for another, and servers
   * without the legacy zones refuse names such as Asia/Calcutta. No query of ours has a time in it.
   */
  private static synchronized Connection connectInUtc(String url, Properties properties)
      throws SQLException {
    TimeZone own = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
    try {
      return connect(url, properties);
    } finally {
      TimeZone.setDefault(own);
    }
  }

  private static Connection connect(String url, Properties properties) throws SQLException {
    Connection connection = new Driver().connect(url, properties);
    if (connection == null) {
      throw new SQLException("the driver does not take this URL");
    }
    return connection;
  }
}
