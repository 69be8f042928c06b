package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ViewServerTest {
  private final Broadcast broadcast = new Broadcast();
  private final ViewServer server;
  private final List<Socket> sockets = new ArrayList<>();

  ViewServerTest() throws IOException {
    server = new ViewServer(broadcast);
  }

  @AfterEach
  void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200, GET /TOKEN/, Host: 127.0.0.1:1234",
    "200, GET /TOKEN/uplot.js, Host: localhost:8000",
    "200, GET /TOKEN/view.js, Host: [::1]:8000",
    "302, GET /TOKEN, Host: localhost",
    "403, GET /, Host: 127.0.0.1",
    "403, GET /events, Host: 127.0.0.1",
    "403, GET /00000000000000000000000000000000/events, Host: 127.0.0.1",
    "403, GET /TOKENx/, Host: 127.0.0.1",
    "403, GET /TOKEN/, Host: example.invalid",
    "403, GET /TOKEN/events, Host: localhost.example.invalid",
    "403, GET /TOKEN/events, Host: 127.0.0.1.example.invalid:80",
    "403, GET /TOKEN/, Accept: */*",
    "404, GET /TOKEN/../version.properties, Host: 127.0.0.1",
    "404, GET /TOKEN/LiveView.class, Host: 127.0.0.1",
    "404, GET /TOKEN/absent.js, Host: 127.0.0.1",
    "405, POST /TOKEN/, Host: 127.0.0.1"
  })
  void itAnswersOnlyUnderItsTokenAndToALoopbackHost(int status, String request, String header)
      throws IOException {
    assertThat(ask(request, header).readLine()).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void eachViewHasItsOwnTokenOnLoopback() throws IOException {
    try (ViewServer other = new ViewServer(broadcast)) {
      assertThat(other.address().toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
      assertThat(other.address().getPath()).isNotEqualTo(server.address().getPath());
    }
  }

  /**
   * Each event is larger than a socket's buffers, so the first one stalls whoever does not read.
   */
  @Test
  void clientsThatNeverReadHoldUpNeitherTheStateNorANewClient() throws Exception {
    String large = "0".repeat(1 << 23);
    for (int n = 0; n < 6 * Broadcast.MOST_LISTENERS; n++) {
      assertThat(ask("GET /TOKEN/events", "Host: localhost").readLine()).contains("200");
      if (n % Broadcast.MOST_LISTENERS == 0) {
        broadcast.publish(large);
      }
    }
    BufferedReader reading = ask("GET /TOKEN/events", "Host: localhost");
    String line = reading.readLine();
    while (!line.equals("data: 1")) {
      broadcast.publish("1");
      line = reading.ready() ? reading.readLine() : "";
      Thread.sleep(1);
    }
    broadcast.end(10);
  }

  private BufferedReader ask(String request, String header) throws IOException {
    URI address = server.address();
    Socket socket = new Socket(address.getHost(), address.getPort());
    sockets.add(socket);
    socket.setSoTimeout(30_000);
    String line = request.replace("TOKEN", address.getPath().replace("/", ""));
    socket
        .getOutputStream()
        .write((line + " HTTP/1.1\r\n" + header + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    return new BufferedReader(
        new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
  }
}
