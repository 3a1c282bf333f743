package org.admm.phev.io.internal.cell;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the text above a column says about it, in the languages that cycles are common in. */
public final class Heading {
  public enum Role {
    TIME,
    SPEED,
    GRADE,
    ELEVATION,
    LATITUDE,
    LONGITUDE,
    /** Known to be none of the above, such as the speed of the engine. */
    OTHER,
    UNKNOWN
  }

  /** What a heading may say beside its role, in a table of segments or of distances. */
  public enum Trait {
    START(
        "<(start|initial|init|from|begin|beginning|von|debut|initiale|inicial)>|^(start|anfangs?)"),
    END("<(end|final|to|bis|ende|fin|finale)>|^end(?!ur)"),
    DURATION(
        "duration|duree|dauer|duracion|durata|duur|<(dur|dt)>|(delta|δ) ?t>|(segment|operation) time"),
    DISTANCE(
        "<(dist|strecke|weg>|odo|chainage|kilometrage)|^\\x3cs\\x3e|^(s|x|d|position) ?[\\[(]?(m|km)>|^(km|m)$"),
    STOP("<(stop|dwell|halt|standzeit)");

    private final Pattern words;

    Trait(String words) {
      this.words = anyOf(words);
    }
  }

  private static final Pattern SPEED =
      anyOf(
          "speed|veloci|geschw|vitesse|snelheid|hastighet|hastighed|rychlost|predkosc|nopeus",
          "скорость|速度|车速|車速|속도|<(spd|vel|vss|hız)>|^\\W*v(x|veh)?>");
  private static final Pattern TIME =
      anyOf(
          "time(?!r)|zeit|время|时间|時間|時刻|시간|^\\W*t>",
          "<(temps|tiempo|tempo|tijd|tid|czas|cas|aika|zaman|heure|hora|utc|clock|epoch|ts)>",
          "<(elapsed|date|datum|fecha|secs?|seconds?|millis)>");
  private static final Pattern GRADE =
      anyOf(
          "<(grad|grades?|gradient|pente|pendiente|pendenza|helling)>|roadgrade|cycgrade",
          "slope|inclin|steigung|neigung|road angle|уклон|坡度|勾配");
  private static final Pattern ELEVATION =
      anyOf("elevation|altitud|<(elev?|alt|height|(see)?hoe?he|hoogte|quota)>|высота|海拔|高度|標高");
  private static final Pattern LATITUDE = anyOf("latitud[eo]?>|<(lat|breite|breitengrad)>|纬度");
  private static final Pattern LONGITUDE =
      anyOf("longt?itud[eo]?>|<(lon|long|lng|lange|langengrad)>|经度");

  private static final Pattern SOMETHING_ELSE =
      anyOf(
          "<(accel|acel|beschl|engine|motor(?!way| veh)|wind(?!ow)|air ?speed)|<(eng|moteur|vent|viento)>",
          "<(acc|fan|turbo|turbine|pump|shaft|rotor|generator|yaw|vertical|lateral|climb|sound)>",
          "<(limit|diff|difference|error|accuracy|uncertainty|gain|pressure|temperature|zone)>",
          "<(fuel|ride|cruise control|valid|odometer)>|rpm|rad/s|1/min|drehzahl|timezone",
          "<(mil on|(codes?|dtcs?) cleared)>",
          "\\d-\\d+ ?(k|m)|加速度|转速|风速");
  private static final Pattern DISTANCE =
      anyOf("<(dist|strecke|weg|position|odo)|[\\[( ](m|km|mi)[\\])]?$|\\x3cs\\x3e");

  /** The only clock of some OBD logs, though it names the engine. */
  private static final Pattern RUN_TIME =
      anyOf("<(engine|eng|motor) ?(run(ning)? ?time|laufzeit)|time since (engine|eng|motor) start");

  private static final Pattern FAVOURED = anyOf("vehicle|<(veh|obd|vss)>|fahrzeug|vehic|veicul|车速");
  private static final Pattern SECOND_BEST = anyOf("<(gps|gnss|wheel|step|phase|lap)>|timestep");
  private static final Pattern DERIVED =
      anyOf(
          "<(av[eg]|average|mean|max|maximum|min|minimum|top|upper|lower|tolerance|delta|media)>",
          "durchschnitt|moyenne|promedio|средняя|平均");
  private static final Pattern SCALED = anyOf("0[.,]0*1(?!\\d)|(<x|[*×/]) ?10+(?!\\d)|10+ ?[x*×]");
  private static final Pattern BARE_MS = anyOf("<ms>");

  private final String text;
  private final String words;
  private final Role role;

  public Heading(String text) {
    this.text = text;
    this.words = Unit.words(text);
    this.role = findRole();
  }

  public String text() {
    return text;
  }

  public Role role() {
    return role;
  }

  /** Returns whether the heading is this name, with or without its unit. */
  public boolean answersTo(String name) {
    String wanted = Unit.words(name);
    String rest = words.startsWith(wanted) ? words.substring(wanted.length()).strip() : "?";
    return !wanted.isEmpty() && (rest.isEmpty() || rest.matches("[\\[(,].*") || Unit.isOne(rest));
  }

  /** Returns whether the heading has a word that says what its column is. */
  public boolean namesAQuantity() {
    return has(SPEED) || has(TIME) || has(GRADE) || has(ELEVATION);
  }

  /** Returns the unit of this kind that the heading states. A scaled one, 0.1 km/h, is not ours. */
  public @Nullable Unit unit(Unit.Kind kind) {
    Unit unit = Unit.lastIn(words, kind);
    if (kind == Unit.Kind.SPEED && unit == null && has(SPEED) && has(BARE_MS)) {
      unit = Unit.METRES_PER_SECOND;
    }
    return isScaled() ? null : unit;
  }

  public Optional<Unit> lengthUnit() {
    return Optional.ofNullable(unit(Unit.Kind.DISTANCE))
        .or(() -> Optional.ofNullable(unit(Unit.Kind.HEIGHT)));
  }

  public boolean has(Trait trait) {
    return has(trait.words);
  }

  public boolean isScaled() {
    return has(SCALED);
  }

  /** Returns whether the column is a statistic or a tolerance of its quantity. */
  public boolean isDerived() {
    return role != Role.TIME && has(DERIVED);
  }

  /** Orders columns of one role: the higher, the likelier to be the one the user means. */
  public int rank() {
    boolean secondBest = has(SECOND_BEST) || has(RUN_TIME);
    return (has(FAVOURED) ? 1 : 0) - (secondBest ? 2 : 0) - (isDerived() ? 16 : 0);
  }

  private Role findRole() {
    if (has(RUN_TIME)) {
      return Role.TIME;
    }
    if (has(SOMETHING_ELSE)) {
      return Role.OTHER;
    }
    if (has(SPEED) || Unit.lastIn(words, Unit.Kind.SPEED) != null) {
      return Role.SPEED;
    }
    if (has(TIME)) {
      return Role.TIME;
    }
    if (has(LATITUDE) || has(LONGITUDE)) {
      return has(LATITUDE) ? Role.LATITUDE : Role.LONGITUDE;
    }
    if (has(GRADE) || has(ELEVATION)) {
      return has(GRADE) || unit(Unit.Kind.GRADE) != null ? Role.GRADE : Role.ELEVATION;
    }
    if (has(DISTANCE)) {
      return Role.OTHER;
    }
    Unit alone = Unit.spelled(text);
    return alone != null && alone.kind() == Unit.Kind.TIME ? Role.TIME : Role.UNKNOWN;
  }

  private boolean has(Pattern pattern) {
    return pattern.matcher(words).find();
  }

  /** Joins patterns in which angle brackets stand for the start and the end of a word. */
  private static Pattern anyOf(String... patterns) {
    return Pattern.compile(
        String.join("|", patterns).replace(">", "(?![a-z])").replace("<", "(?<![a-z])"));
  }
}
