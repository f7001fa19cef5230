package smpclab.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.PageRequest;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.groups.GroupRole;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.jobs.Jobs;
import smpclab.ui.Routes;

class LibraryTest {

    private static final PageRequest FIRST = PageRequest.ofSize(50);

    private final Plants plants = TestLab.bean(Plants.class);
    private final Experiments experiments = TestLab.bean(Experiments.class);
    private final TestUser user = TestUsers.create("owner");
    private final Actor owner = user.actor();

    private static Plant named(String name) {
        return PlantFile.read(PlantFile.tree(Fixtures.experiment().plant()).put("name", name));
    }

    private UUID store(String name) {
        return plants.create(owner, named(name), null).entry().id();
    }

    private List<String> found(Actor actor, String text) {
        return plants.search(actor, text, FIRST).map(Entry::name).toList();
    }

    @Test
    void givesEveryExampleBackToTheLastBit() {
        for (Example example : Examples.all()) {
            UUID id = experiments
                    .create(owner, example.experiment(), null)
                    .entry()
                    .id();
            assertThat(experiments.read(owner, id).value()).isEqualTo(example.experiment());
        }
    }

    @Test
    void keepsNumbersThatPostgresSpellsOut() {
        var tree = PlantFile.tree(named("Extremes"));
        tree.set("A", Json.of(Matrix.of(new double[][] {{1e-300, 1e90}, {0.1 + 0.2, -Double.MIN_VALUE}})));
        Plant plant = PlantFile.read(tree);
        assertThat(plants.read(owner, plants.create(owner, plant, null).entry().id())
                        .value())
                .isEqualTo(plant);
    }

    @Test
    void letsExactlyOneOfManySavesFromOneVersionWin() throws InterruptedException {
        UUID id = store("First");
        List<Callable<Saved<Plant>>> saves = IntStream.range(0, 6)
                .<Callable<Saved<Plant>>>mapToObj(i -> () -> plants.update(owner, id, 0, named("Save " + i)))
                .toList();
        try (ExecutorService threads = Executors.newFixedThreadPool(saves.size())) {
            Map<Boolean, List<Future<Saved<Plant>>>> won = threads.invokeAll(saves).stream()
                    .collect(Collectors.partitioningBy(save -> save.state() == Future.State.SUCCESS));
            assertThat(won.get(true))
                    .singleElement()
                    .extracting(Future::resultNow)
                    .isEqualTo(plants.read(owner, id));
            assertThat(won.get(false)).extracting(Future::exceptionNow).hasOnlyElementsOfType(ConflictException.class);
        }
    }

    @Test
    void makesACopyPrivateAndRemembersItsOrigin() {
        TestUser viewer = TestUsers.create("viewer");
        UUID id = store("Crane");
        plants.share(owner, id, TestUsers.group(user, Map.of(viewer, GroupRole.VIEWER)));

        Entry copy = plants.copy(viewer.actor(), id).entry();

        assertThat(copy.origin()).isEqualTo(new Origin(Origin.Kind.PLANT, id.toString(), "Crane"));
        assertThat(plants.search(viewer.actor(), "copy", FIRST)).containsExactly(copy);
        assertThat(found(owner, "")).containsExactly("Crane");
        assertThatThrownBy(() -> plants.rename(viewer.actor(), id, "Mine")).isInstanceOf(ForbiddenException.class);
    }

    @Test
    void renamesTheFileTooAndRefusesAnEmptyName() {
        UUID id = store("Crane");
        plants.rename(owner, id, " Hoist ");
        assertThat(plants.read(owner, id).value()).isEqualTo(named("Hoist"));
        assertThatThrownBy(() -> plants.rename(owner, id, " ")).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void findsEveryWordInAnyCaseAndTakesWildcardsAsText() {
        List.of("Großer KRAN", "100% tank", "1000 tank", "a_b", "a\\b", "axb").forEach(this::store);
        assertThat(found(owner, "kran  großer")).containsExactly("Großer KRAN");
        assertThat(found(owner, "100%")).containsExactly("100% tank");
        assertThat(found(owner, "a_b")).containsExactly("a_b");
        assertThat(found(owner, "a\\b")).containsExactly("a\\b");
        assertThat(found(owner, "tank\0'; --")).isEmpty();
    }

    @Test
    void deletesToABinFromWhichOnlyPurgingRemoves() {
        UUID id = store("Crane");
        assertThatThrownBy(() -> plants.purge(owner, id)).isInstanceOf(ConflictException.class);

        plants.delete(owner, id);
        assertThat(found(owner, "")).isEmpty();
        assertThat(plants.bin(owner, FIRST)).extracting(Entry::id).containsExactly(id);
        assertThatThrownBy(() -> plants.rename(owner, id, "Hoist")).hasMessageContaining("in the bin");

        plants.restore(owner, id);
        assertThat(found(owner, "")).containsExactly("Crane");

        plants.delete(owner, id);
        Drafts drafts = TestLab.bean(Drafts.class);
        drafts.blank(owner, Routes.plant(id)).write("Crane", "unsaved");
        plants.purge(owner, id);
        assertThat(drafts.list(owner, "")).isEmpty();
        assertThatThrownBy(() -> plants.read(owner, id)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void aJobKeepsThePlantThatItRanOn() {
        Experiment original = Fixtures.experiment();
        UUID stored = experiments.create(owner, original, null).entry().id();
        Jobs jobs = TestLab.bean(Jobs.class);
        UUID job = jobs.submit(
                        owner, experiments.read(owner, stored).value(), smpclab.jobs.model.JobOrigin.experiment(stored))
                .id();

        experiments.update(
                owner, stored, 0, Examples.find("segway").orElseThrow().experiment());
        experiments.delete(owner, stored);
        experiments.purge(owner, stored);

        await().atMost(Duration.ofMinutes(2))
                .until(() -> jobs.status(owner, job).state().ended());
        assertThat(jobs.result(owner, job).result().experiment().plant()).isEqualTo(original.plant());
    }
}
