package smpclab.library;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.query.EscapeCharacter;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.groups.Access;
import smpclab.accounts.groups.Permission;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;

/**
 * What can be done with stored plants and stored experiments alike.
 *
 * @param <T> what is stored
 */
@Transactional
public abstract class Library<T> {

    private static final int NAMESAKES = 20;

    private final Class<? extends StoredFile> table;
    private final Origin.Kind kind;
    private final EntityManager database;
    private final Access access;
    private final Clock clock;

    Library(Class<? extends StoredFile> table, Origin.Kind kind, EntityManager database, Access access, Clock clock) {
        this.table = table;
        this.kind = kind;
        this.database = database;
        this.access = access;
        this.clock = clock;
    }

    abstract StoredFile newRow(UUID ownerId, Instant now);

    abstract StoredFile.Content content(T value);

    abstract T parse(JsonNode document);

    /** The value under another name, which is checked as the name in a file is. */
    abstract T renamed(T value, String name);

    /** What one stored thing is called in a sentence. */
    public String noun() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    public Saved<T> create(Actor actor, T value, @Nullable Origin origin) {
        StoredFile row = newRow(actor.id(), clock.instant());
        row.setContent(content(value));
        if (origin != null) {
            row.copiedFrom(origin);
        }
        database.persist(row);
        return new Saved<>(flushed(actor, row), value);
    }

    public Saved<T> read(Actor actor, UUID id) {
        StoredFile row = access.require(actor, Permission.VIEW, Optional.ofNullable(database.find(table, id)), noun());
        return new Saved<>(row.entry(access.permission(actor, row)), value(row));
    }

    /**
     * Replaces the content.
     *
     * @param version the version that the change started from
     * @throws ConflictException if there is a newer one
     */
    public Saved<T> update(Actor actor, UUID id, long version, T value) {
        StoredFile row = locked(actor, id, Permission.EDIT);
        row.requireVersion(version);
        return replace(actor, row, value);
    }

    public Saved<T> rename(Actor actor, UUID id, String name) {
        if (name.isBlank()) {
            throw new InvalidInputException("name", "The name is empty. Give the " + noun() + " one.");
        }
        StoredFile row = locked(actor, id, Permission.EDIT);
        return replace(actor, row, renamed(value(row), name));
    }

    /** Makes a private copy for the caller. */
    public Saved<T> copy(Actor actor, UUID id) {
        Saved<T> original = read(actor, id);
        return createCopy(actor, original.entry(), original.value());
    }

    /** Stores a value that was made from another entry. If it still has that one's name, it is marked as a copy. */
    public Saved<T> createCopy(Actor actor, Entry original, T value) {
        String name = original.name();
        T named = content(value).name().equals(name) ? renamed(value, Wording.nameOfCopy(name)) : value;
        return create(actor, named, new Origin(kind, original.id().toString(), name));
    }

    /** Shares with a group, or with null makes it private. */
    public Entry share(Actor actor, UUID id, @Nullable UUID groupId) {
        StoredFile row = locked(actor, id, Permission.VIEW);
        access.share(actor, row, groupId);
        return flushed(actor, row);
    }

    /** Moves it to the bin. */
    public void delete(Actor actor, UUID id) {
        locked(actor, id, Permission.MANAGE).moveToBin(clock.instant());
    }

    public void restore(Actor actor, UUID id) {
        locked(actor, id, Permission.MANAGE).restoreFromBin();
    }

    /** Removes it from the bin for good. Results and copies that came from it stay. */
    public void purge(Actor actor, UUID id) {
        StoredFile row = locked(actor, id, Permission.MANAGE);
        if (!row.inBin()) {
            throw new ConflictException("Move this " + noun() + " to the bin first.");
        }
        database.remove(row);
        // A stored thing's drafts are kept under its address. Those of other users are their own work.
        database.createNativeQuery("delete from draft where key = ?1 and owner_id = ?2")
                .setParameter(1, noun() + "s/" + id)
                .setParameter(2, actor.id())
                .executeUpdate();
    }

    /** What the caller may view and has every word of the text, the latest change first. */
    public Page<Entry> search(Actor actor, String text, Pageable page) {
        Specification<StoredFile> filter = access.visibleTo(actor);
        for (String word : text.toLowerCase(Locale.ROOT).split("[\\s\\p{Cntrl}]+", -1)) {
            String pattern = "%" + EscapeCharacter.DEFAULT.escape(word) + "%";
            filter = filter.and((row, query, is) -> is.like(row.get("keywords"), pattern, '\\'));
        }
        return list(actor, filter, "updatedAt", page);
    }

    /** The caller's own that have this name, the latest change first. */
    public List<Saved<T>> named(Actor actor, String name) {
        Specification<StoredFile> filter = access.visibleTo(actor);
        filter = filter.and(
                (row, query, is) -> is.and(is.equal(row.get("ownerId"), actor.id()), is.equal(row.get("name"), name)));
        return list(actor, filter, "updatedAt", PageRequest.ofSize(NAMESAKES))
                .map(entry -> read(actor, entry.id()))
                .toList();
    }

    /** What the caller may restore, the latest deletion first. */
    public Page<Entry> bin(Actor actor, Pageable page) {
        return list(actor, access.inBinOf(actor), "deletedAt", page);
    }

    // PostgreSQL spells numbers out, so its text may be longer than a user's file may be.
    private T value(StoredFile row) {
        return parse(Json.mapper().readTree(row.document()));
    }

    private Saved<T> replace(Actor actor, StoredFile row, T value) {
        if (row.inBin()) {
            throw new ConflictException("This " + noun() + " is in the bin. Restore it first.");
        }
        row.setContent(content(value));
        row.touch(clock.instant());
        return new Saved<>(flushed(actor, row), value);
    }

    // Under the lock, the later of two saves at once sees the version that the earlier one made.
    private StoredFile locked(Actor actor, UUID id, Permission needed) {
        StoredFile row = database.find(table, id, LockModeType.PESSIMISTIC_WRITE);
        return access.require(actor, needed, Optional.ofNullable(row), noun());
    }

    private Entry flushed(Actor actor, StoredFile row) {
        database.flush();
        return row.entry(access.permission(actor, row));
    }

    private Page<Entry> list(Actor actor, Specification<StoredFile> filter, String latest, Pageable page) {
        CriteriaBuilder is = database.getCriteriaBuilder();
        CriteriaQuery<Long> count = is.createQuery(Long.class);
        Root<StoredFile> counted = from(count, filter);
        long total = database.createQuery(count.select(is.count(counted))).getSingleResult();
        if (page.getOffset() >= total) {
            return new PageImpl<>(List.of(), page, total);
        }
        CriteriaQuery<Listing> query = is.createQuery(Listing.class);
        Root<StoredFile> row = from(query, filter);
        query.select(Listing.of(row, is)).orderBy(is.desc(row.get(latest)), is.asc(row.get("id")));
        List<Entry> entries = database
                .createQuery(query)
                .setFirstResult((int) page.getOffset())
                .setMaxResults(page.getPageSize())
                .getResultList()
                .stream()
                .map(found -> found.entry(access.permission(actor, found.ownerId(), found.groupId())))
                .toList();
        return new PageImpl<>(entries, page, total);
    }

    @SuppressWarnings("unchecked") // The root is only read from.
    private Root<StoredFile> from(CriteriaQuery<?> query, Specification<StoredFile> filter) {
        Root<StoredFile> row = (Root<StoredFile>) query.from(table);
        query.where(filter.toPredicate(row, query, database.getCriteriaBuilder()));
        return row;
    }
}
