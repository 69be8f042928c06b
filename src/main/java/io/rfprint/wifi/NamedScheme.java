package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.plugin.PluginName;
import io.rfprint.plugin.Plugins;
import io.rfprint.storage.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A reply scheme with the settings of its name. What it gives is checked before it is used. */
@API(status = INTERNAL)
public final class NamedScheme implements ReplyScheme {
  private static final Plugins<ReplyScheme> PLUGINS =
      new Plugins<>(ReplyScheme.class, "reply scheme", ReplyScheme::name);

  /** A channel of two paths, on which to try a scheme. */
  public static final Tones ECHO =
      Tones.of(k -> 0.05 + 0.04 * Math.cos(0.3 * k), k -> -0.04 * Math.sin(0.3 * k));

  private final String name;
  private final ReplyScheme plugin;
  private final @Nullable Tones challenge;
  private final boolean fixedGain;

  private NamedScheme(String name, ReplyScheme plugin) {
    this.name = name;
    this.plugin = plugin;
    Tones own = PLUGINS.<@Nullable Tones>call(plugin, plugin::challenge);
    challenge = own == null ? null : checked(own, "challenge").atUnitPower();
    fixedGain = PLUGINS.call(plugin, plugin::fixedGain);
  }

  public static boolean exists(String typed) {
    return Ordinary.named(typed) != null
        || PLUGINS.find(PluginName.parse(typed).base()).isPresent();
  }

  /** The one of a name such as {@code power:exponent=0.5}. */
  public static NamedScheme of(String typed) {
    Ordinary ordinary = Ordinary.named(typed);
    if (ordinary != null) {
      return new NamedScheme(ordinary.name(), ordinary);
    }
    PluginName name = PluginName.parse(typed);
    ReplyScheme scheme = PLUGINS.named(name.base());
    for (PluginName.Setting setting : name.settings()) {
      ReplyScheme before = scheme;
      String key =
          Spelling.choose(
              "setting of the reply scheme " + name.base() + " named",
              setting.name(),
              PLUGINS.call(before, () -> List.copyOf(before.settings())));
      scheme =
          PLUGINS.configure(before, key, setting.value(), () -> before.with(key, setting.value()));
    }
    return new NamedScheme(PluginName.canonical(typed), scheme);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Tones reply(Tones heard) {
    return checked(PLUGINS.call(plugin, () -> plugin.reply(heard)), "reply");
  }

  /** At unit mean power. */
  @Override
  public @Nullable Tones challenge() {
    return challenge;
  }

  @Override
  public boolean fixedGain() {
    return fixedGain;
  }

  @Override
  public boolean limits(Tones heard) {
    return PLUGINS.call(plugin, () -> plugin.limits(heard));
  }

  /**
   * A number by which two computers can tell that they have different builds of the scheme. It is 0
   * for a scheme whose tones are random.
   */
  public int digest() {
    int digest = digest(reply(ECHO));
    return digest == digest(reply(ECHO))
        ? Objects.hash(digest, challenge == null ? 0 : digest(challenge), fixedGain)
        : 0;
  }

  /** Rounded, since a sine's last bit differs between processors. */
  private static int digest(Tones tones) {
    Tones unit = tones.atUnitPower();
    return Tones.SUBCARRIERS.stream()
        .flatMap(k -> Stream.of(Math.round(1e4 * unit.re(k)), Math.round(1e4 * unit.im(k))))
        .toList()
        .hashCode();
  }

  private Tones checked(@Nullable Tones tones, String what) {
    if (tones == null) {
      throw PLUGINS.fault(plugin, "gave null for its " + what);
    }
    double power = tones.meanPower();
    if (!Double.isFinite(power) || power == 0) {
      throw PLUGINS.fault(
          plugin,
          "gave tones for its "
              + what
              + (power == 0 ? " that are all zero" : " that are NaN or infinite"));
    }
    return tones;
  }
}
