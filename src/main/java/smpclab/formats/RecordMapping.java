package smpclab.formats;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.function.Function;
import java.util.stream.Stream;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.description.ControllerData;
import smpclab.engine.description.ProblemData;
import smpclab.engine.description.ScheduleEntry;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.result.DesignSummary;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** How the engine's records look in JSON, of which the engine knows nothing. */
final class RecordMapping {
    static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(module())
            .addMixIn(Interval.class, AsPair.class)
            .addMixIn(DesignSummary.class, WithSymbols.class)
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .build();

    private RecordMapping() {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"low", "high"})
    interface AsPair {}

    interface WithSymbols {
        @JsonProperty("A")
        Matrix a();

        @JsonProperty("B")
        Matrix b();

        @JsonProperty("E")
        Matrix e();

        @JsonProperty("P")
        Matrix p();

        @JsonProperty("K")
        Matrix k();

        @JsonProperty("Wx")
        Matrix wx();

        @JsonProperty("Wu")
        Matrix wu();
    }

    /** The description of a problem has the paper's letters, and leaves out what does not apply. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    interface Described extends WithSymbols {
        @JsonProperty("C")
        Matrix c();

        @JsonProperty("Q")
        Matrix q();

        @JsonProperty("R")
        Matrix r();

        @JsonProperty("H")
        Matrix normals();

        @JsonProperty("h")
        Vector bounds();

        @JsonProperty("F")
        Matrix factor();
    }

    static SimpleModule matrices() {
        SimpleModule module = new SimpleModule();
        Stream.of(ProblemData.class, ControllerData.class, ScheduleEntry.class)
                .flatMap(type -> Stream.of(type.getNestMembers()))
                .forEach(type -> module.setMixInAnnotation(type, Described.class));
        map(module, Vector.class, Json::of, in -> Vector.of(in.readValueAs(double[].class)));
        map(module, Matrix.class, Json::of, in -> Matrix.of(in.readValueAs(double[][].class)));
        return module;
    }

    private static SimpleModule module() {
        SimpleModule module = matrices();
        map(module, Plant.class, PlantFile::tree, in -> PlantFile.read(tree(in)));
        map(module, Experiment.class, ExperimentFile::tree, in -> ExperimentFile.read(tree(in)));
        ValueSerializer<Double> withoutNegativeZero = new ValueSerializer<>() {
            @Override
            public void serialize(Double value, JsonGenerator generator, SerializationContext context) {
                generator.writeNumber(value + 0.0);
            }
        };
        // PostgreSQL would drop the sign of a zero, and a stored result must keep every bit.
        return module.addSerializer(Double.class, withoutNegativeZero).addSerializer(double.class, withoutNegativeZero);
    }

    private static JsonNode tree(JsonParser parser) {
        return parser.readValueAsTree();
    }

    private static <T> void map(
            SimpleModule module, Class<T> type, Function<T, JsonNode> write, Function<JsonParser, T> read) {
        module.addSerializer(type, new ValueSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator generator, SerializationContext context) {
                write.apply(value).serialize(generator, context);
            }
        });
        module.addDeserializer(type, new ValueDeserializer<T>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return read.apply(parser);
            }
        });
    }
}
