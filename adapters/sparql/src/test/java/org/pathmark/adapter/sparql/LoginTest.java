package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.server.Server;

/** Users and passwords in any letters, at servers that expect either encoding. */
class LoginTest extends FakeEndpoint {
  @ParameterizedTest
  @CsvSource({
    "Basic realm=r, UTF-8, me, s3cret",
    "Basic realm=r, UTF-8, Jürgen, s3cretü",
    "Basic realm=r, UTF-8, 名前, s3cret€😀",
    "Basic realm=r, ISO-8859-1, Jürgen, s3cretü",
    "'Digest realm=r, nonce=n, qop=auth', UTF-8, Jürgen, s3cretü",
    "'Digest realm=r, nonce=n, qop=auth, charset=UTF-8', UTF-8, 名前, s3cret€😀",
    "'Digest realm=r, nonce=n, qop=auth', ISO-8859-1, Jürgen, s3cretü"
  })
  void isSentOnceAskedForAndNeverShown(
      String challenge, Charset encoding, String user, String password) throws Exception {
    behaviour =
        exchange -> {
          String sent =
              requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "");
          if (accepts(sent, exchange.getRequestMethod(), user, password, encoding)) {
            count(exchange, 3);
          } else {
            exchange.getResponseHeaders().add("WWW-Authenticate", challenge);
            refuse(exchange, 401);
          }
        };
    settings.environment(Map.of("PATHMARK_MINE_USER", user, "PATHMARK_MINE_PASSWORD", password));
    assertThat(ask(behaviour, PATIENCE)).isEqualTo(Texts.answer(3));
    assertThat(requests).as("no challenge within the timed call").hasSize(1);

    settings.environment(Map.of("PATHMARK_MINE_USER", user, "PATHMARK_MINE_PASSWORD", "s3cretö"));
    try (Server server = server()) {
      assertThatThrownBy(server::start)
          .hasMessageContaining("401")
          .hasMessageNotContaining("s3cret")
          .hasNoCause();
    }
  }

  /** Checks a header as RFC 7617 and RFC 7616 say. */
  private static boolean accepts(
      String header, String method, String user, String password, Charset encoding) {
    if (!header.startsWith("Digest ")) {
      byte[] secret = (user + ":" + password).getBytes(encoding);
      return header.equals("Basic " + Base64.getEncoder().encodeToString(secret));
    }
    Map<String, String> fields = new HashMap<>();
    Pattern.compile("(\\w+)=\"?([^\",]*)")
        .matcher(new String(header.getBytes(ISO_8859_1), encoding))
        .results()
        .forEach(field -> fields.put(field.group(1), field.group(2)));
    String secret = md5(encoding, user + ":r:" + password);
    String request = md5(encoding, method + ":" + fields.get("uri"));
    String nonces = ":n:" + fields.get("nc") + ":" + fields.get("cnonce") + ":auth:";
    return user.equals(fields.get("username"))
        && md5(encoding, secret + nonces + request).equals(fields.get("response"));
  }

  private static String md5(Charset encoding, String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(encoding)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
