package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.apache.http.Header;
import org.apache.http.auth.AuthSchemeProvider;
import org.apache.http.auth.Credentials;
import org.apache.http.auth.MalformedChallengeException;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.client.config.AuthSchemes;
import org.apache.http.config.Lookup;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.impl.auth.BasicSchemeFactory;
import org.apache.http.impl.auth.DigestScheme;

/**
 * A user and a password for Basic and Digest authentication. HTTP does not say how their letters
 * become bytes: most servers expect UTF-8, but Jetty and Tomcat expect ISO 8859-1. So we choose the
 * bytes here, and hand them to the client as one character each.
 */
final class Login {
  /** The schemes, set to pass each character on as one byte. */
  static final Lookup<AuthSchemeProvider> SCHEMES =
      RegistryBuilder.<AuthSchemeProvider>create()
          .register(AuthSchemes.BASIC, new BasicSchemeFactory(ISO_8859_1))
          .register(AuthSchemes.DIGEST, context -> new DigestOfBytes())
          .build();

  private final String user;
  private final String password;
  private volatile Charset accepted = UTF_8;

  Login(String user, String password) {
    this.user = user;
    this.password = password;
  }

  /** The encoding to try first. */
  Charset encoding() {
    return accepted;
  }

  /** Whether ISO 8859-1 has the letters, and gives other bytes than UTF-8. */
  boolean hasTwoEncodings() {
    int highest = (user + password).chars().max().orElse(0);
    return highest >= 0x80 && highest <= 0xFF;
  }

  /** Notes what the server took, so that no later request is refused first. */
  void accepted(Charset encoding) {
    accepted = encoding;
  }

  Credentials in(Charset encoding) {
    return new UsernamePasswordCredentials(
        new String(user.getBytes(encoding), ISO_8859_1),
        new String(password.getBytes(encoding), ISO_8859_1));
  }

  /** The client would otherwise encode the bytes once more, in the charset of the challenge. */
  private static final class DigestOfBytes extends DigestScheme {
    private static final long serialVersionUID = 1L;

    @Override
    public void processChallenge(Header challenge) throws MalformedChallengeException {
      super.processChallenge(challenge);
      getParameters().put("charset", ISO_8859_1.name());
    }
  }
}
