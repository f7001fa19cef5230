package smpclab.courses.roster;

import jakarta.persistence.Embeddable;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.accounts.Person;

/**
 * A student as the institution knows them. Whatever is unknown is empty.
 *
 * @param givenName the whole name, where it came in one piece
 * @param idNumber Canvas's "SIS User ID", or Moodle's "ID number"
 * @param login Canvas's "SIS Login ID", or Moodle's "Username"
 */
@Embeddable
public record RosterEntry(
        String givenName,
        String familyName,
        String email,
        String idNumber,
        String login,
        String canvasId,
        String section) {

    private static final Pattern SUFFIX = Pattern.compile("(?i:[JS]n?r|Esq|Ph\\.?D)\\.?|II|III|IV");
    /** These are also given names and initials, so they are suffixes only beside a given name. */
    private static final Pattern SUFFIX_OR_NAME = Pattern.compile(SUFFIX + "|Junior|Senior|Esquire|V|VI");

    public static RosterEntry of(Person person) {
        return new RosterEntry(
                person.displayName(),
                "",
                Objects.requireNonNullElse(person.email(), ""),
                "",
                person.username(),
                "",
                "");
    }

    public String name() {
        return (firstName() + " " + lastName()).strip();
    }

    /** The given name without a suffix. "Berg, Jr., Piet" and "Berg, Piet, Jr." are both split at their first comma. */
    public String firstName() {
        return String.join(" ", givenParts(false));
    }

    /** The family name with any suffix, such as "van der Berg, Jr.". */
    public String lastName() {
        return String.join(
                ", ",
                Stream.concat(Stream.of(familyName), givenParts(true).stream()).toList());
    }

    private List<String> givenParts(boolean suffixes) {
        if (familyName.isEmpty()) {
            return suffixes ? List.of() : List.of(givenName);
        }
        List<String> parts = List.of(givenName.split("\\s*,\\s*"));
        Pattern suffix = parts.size() > 1 ? SUFFIX_OR_NAME : SUFFIX;
        return parts.stream()
                .filter(part -> suffix.matcher(part).matches() == suffixes)
                .toList();
    }

    /** "Family, Given", as Canvas writes names. */
    public String sortableName() {
        return familyName.isEmpty() || givenName.isEmpty() ? (givenName + familyName) : familyName + ", " + givenName;
    }

    /** The first identifier that both have decides. Only where neither has any does the name. */
    public boolean isSameStudent(RosterEntry other) {
        List<String> mine = identifiers();
        List<String> theirs = other.identifiers();
        for (int i = 0; i < mine.size(); i++) {
            if (!mine.get(i).isEmpty() && !theirs.get(i).isEmpty()) {
                return mine.get(i).equalsIgnoreCase(theirs.get(i));
            }
        }
        return (!isIdentified() || !other.isIdentified()) && name().equalsIgnoreCase(other.name());
    }

    /** Whether the two have an identifier of the same kind, so that they can be told apart by it. */
    public boolean sharesKindOfIdentifier(RosterEntry other) {
        List<String> mine = identifiers();
        List<String> theirs = other.identifiers();
        return IntStream.range(0, mine.size())
                .anyMatch(i -> !mine.get(i).isEmpty() && !theirs.get(i).isEmpty());
    }

    /** The name without its order, accents and letter case, in which lists differ. */
    public String nameKey() {
        String plain = Normalizer.normalize(name(), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return Pattern.compile("[\\s,.-]+").splitAsStream(plain).sorted().collect(Collectors.joining(" "));
    }

    /** The name with all that tells namesakes apart, such as "Wei Wang (ID 00123, wei@example.org)". */
    public String described() {
        String details = Stream.of(
                        idNumber.isEmpty() ? "" : "ID " + idNumber,
                        idNumber.isEmpty() && !canvasId.isEmpty() ? "Canvas ID " + canvasId : "",
                        either(email, login))
                .filter(detail -> !detail.isEmpty())
                .collect(Collectors.joining(", "));
        return details.isEmpty() ? name() : name() + " (" + details + ")";
    }

    /** Whether an account looks like this student's. People choose all of this themselves, so it proves nothing. */
    public boolean resembles(Person person) {
        return name().equalsIgnoreCase(person.displayName())
                || Stream.of(email, login, idNumber)
                        .filter(id -> !id.isEmpty())
                        .anyMatch(id -> id.equalsIgnoreCase(person.username()) || id.equalsIgnoreCase(person.email()));
    }

    /** This listing with what a newer one says, and with nothing forgotten that the newer one leaves out. */
    public RosterEntry updatedBy(RosterEntry newer) {
        return new RosterEntry(
                newer.givenName,
                newer.familyName,
                either(newer.email, email),
                either(newer.idNumber, idNumber),
                either(newer.login, login),
                either(newer.canvasId, canvasId),
                either(newer.section, section));
    }

    boolean isIdentified() {
        return identifiers().stream().anyMatch(id -> !id.isEmpty());
    }

    private List<String> identifiers() {
        return List.of(canvasId, idNumber, login, email);
    }

    private static String either(String first, String second) {
        return first.isEmpty() ? second : first;
    }
}
