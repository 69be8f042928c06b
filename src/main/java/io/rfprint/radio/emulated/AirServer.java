package io.rfprint.radio.emulated;

import io.rfprint.storage.Framing;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Lets virtual USRPs, in any number of processes, share one air. It listens on a Unix socket in a
 * folder that only this user can enter, and on no network.
 */
public final class AirServer implements AutoCloseable {
  private final Supplier<AirLink> air;
  private final Path folder;
  private final ServerSocketChannel server;
  private final Set<SocketChannel> connections = ConcurrentHashMap.newKeySet();

  public AirServer(Supplier<AirLink> air) throws IOException {
    this.air = air;
    folder = Files.createTempDirectory("rfprint-air");
    server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    server.bind(UnixDomainSocketAddress.of(socket()));
    inBackground(this::accept);
  }

  public Path socket() {
    return folder.resolve("air");
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (SocketChannel connection : connections) {
      connection.close();
    }
    Files.deleteIfExists(socket());
    Files.deleteIfExists(folder);
  }

  private void accept() throws IOException {
    while (server.isOpen()) {
      SocketChannel connection = server.accept();
      connections.add(connection);
      inBackground(() -> serve(connection));
    }
  }

  private void serve(SocketChannel connection) throws IOException {
    try (connection;
        AirLink link = air.get()) {
      for (ByteBuffer request = Framing.read(connection);
          request != null;
          request = Framing.read(connection)) {
        Framing.write(connection, link.call(request));
      }
    } finally {
      connections.remove(connection);
    }
  }

  private interface Service {
    void run() throws IOException;
  }

  private static void inBackground(Service service) {
    Thread.ofPlatform()
        .name("emulated air")
        .daemon()
        .start(() -> {
          try {
            service.run();
          } catch (IOException | RuntimeException ended) {
            // The socket is closed, or a distant air is lost. The radio's driver reports that,
            // as for a cable.
          }
        });
  }
}
