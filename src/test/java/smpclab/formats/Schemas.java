package smpclab.formats;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes the JSON Schemas of the experiment and the plant from the declarations of their fields. */
final class Schemas {
    private static final String DEFINITIONS = """
            {
              "matrix": {
                "description": "A list of rows. A number stands for 1×1, and a plain list for the row or column that fits.",
                "anyOf": [
                  {"type": "array", "items": {"type": "array", "items": {"type": "number"}, "minItems": 1}, "minItems": 1},
                  {"type": "array", "items": {"type": "number"}, "minItems": 1},
                  {"type": "number"}
                ]
              },
              "vector": {"description": "A list, a row or a column.", "$ref": "#/$defs/matrix"},
              "bounds": {
                "description": "One for each signal; null for none, or for a value that the lab finds.",
                "type": ["array", "number", "null"],
                "items": {"type": ["number", "null", "array"]}
              }
            }""";

    private Schemas() {}

    static ObjectNode plant() {
        return file(PlantFields.PLANT, "plant", "x⁺ = Ax + Bu + w, or equations, with its noise and limits.")
                .set(
                        "if",
                        Json.parse(
                                "{\"properties\": {\"continuous\": {\"const\": true}}, \"required\": [\"continuous\"]}"))
                .set("then", required("sampleTime"));
    }

    static ObjectNode experiment() {
        ObjectNode schema = file(
                Fields.EXPERIMENT, "experiment", "A plant, its controllers and the Monte Carlo that compares them.");
        schema.withObject("properties").putObject("plant").put("$ref", "plant.schema.json");
        return schema;
    }

    private static ObjectNode file(FieldSpec root, String noun, String description) {
        ObjectNode properties = Json.object();
        properties.putObject("$schema").put("type", "string");
        properties.putObject("format").put("const", Json.FORMAT);
        ObjectNode object = object(root);
        return Json.object()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", "SMPC Lab " + noun)
                .put(
                        "description",
                        description
                                + " The lab also checks sizes and definiteness, and takes keywords in any letter case, and null for a field that is left out.")
                .setAll(object.set("properties", properties.setAll(object.withObject("properties"))))
                .set("$defs", Json.parse(DEFINITIONS));
    }

    private static ObjectNode field(FieldSpec spec) {
        ObjectNode schema = Json.object().put("title", spec.title());
        String omission = spec.omission().isEmpty() ? "" : " By default: " + spec.omission() + ".";
        String description = (spec.help() + omission).strip();
        if (!description.isEmpty()) {
            schema.put("description", description);
        }
        if (spec.defaultValue() instanceof Number number && spec.isNumber()) {
            schema.set("default", Json.number(number.doubleValue()));
        } else if (spec.defaultValue() instanceof Boolean flag) {
            schema.put("default", flag);
        }
        return schema.setAll(value(spec));
    }

    private static ObjectNode value(FieldSpec spec) {
        return switch (spec.shape()) {
            case Shape.Scalar.NAME -> type("string").put("maxLength", SizeLimits.NAME_LENGTH);
            case Shape.Scalar.TEXT -> type("string");
            case Shape.Scalar.FLAG -> type("boolean");
            case Shape.Scalar.NUMBER -> ranged("number", spec);
            case Shape.Scalar.INTEGER, Shape.Scalar.LONG -> ranged("integer", spec);
            case Shape.Scalar.RISK ->
                anyOf(
                        ranged("number", spec),
                        type("array").set("items", ranged("number", spec)).put("minItems", 1));
            case Shape.OneOf choice -> {
                ObjectNode schema = Json.object();
                Stream.of(choice.type().getEnumConstants()).map(Words::keyword).forEach(schema.putArray("enum")::add);
                yield schema;
            }
            case Shape.VectorOf vector ->
                Json.object().put("$ref", vector.blank() == null ? "#/$defs/vector" : "#/$defs/bounds");
            case Shape.MatrixOf matrix -> Json.object().put("$ref", "#/$defs/matrix");
            case Shape.ListOf list ->
                type("array").set("items", value(list.item())).put("maxItems", list.most());
            case Shape.RecordOf object -> object(spec);
        };
    }

    private static ObjectNode object(FieldSpec spec) {
        Class<?> type = ((Shape.RecordOf) spec.shape()).type();
        if (type == Limits.class) {
            return anyOf(
                    properties(spec.fields().subList(0, 2)),
                    properties(spec.fields().subList(2, 4)),
                    type("null"));
        }
        ObjectNode schema = properties(spec.fields());
        if (type == Noise.class) {
            // Samples take the place of the covariance, and the true noise needs neither.
            schema.remove("required");
            return spec.isRequired() ? schema.setAll(anyOf(required("covariance"), required("samples"))) : schema;
        }
        if (type == Plant.class) {
            schema.withArray("required").removeIf(name -> name.asString().matches("A|B"));
            return schema.setAll(anyOf(Json.parse("{\"required\": [\"A\", \"B\"]}"), required("equations")));
        }
        if (type == OperatingPoint.class) {
            // With equations, an entry may be null.
            schema.withObject("properties").forEach(entries -> ((ObjectNode) entries).put("$ref", "#/$defs/bounds"));
        }
        if (type == DesignSpec.class) {
            schema.withArray("required").removeIf(name -> name.asString().matches("Q|R"));
        }
        if (type == Experiment.class) {
            // Weights may be left out where there are prices.
            ObjectNode weighted = required("R").setAll(anyOf(required("Q"), required("outputWeight")));
            return schema.setAll(anyOf(
                    having("design", weighted),
                    having("schedule", anyOf(required("inputPrice"), required("statePrice")))));
        }
        return type == Signal.class ? anyOf(schema, value(spec.fields().getFirst())) : schema;
    }

    private static ObjectNode having(String field, ObjectNode condition) {
        ObjectNode schema = required(field);
        schema.withObject("properties").set(field, condition);
        return schema;
    }

    private static ObjectNode properties(List<FieldSpec> fields) {
        ObjectNode schema = type("object");
        fields.forEach(field -> schema.withObject("properties").set(field.name(), field(field)));
        fields.stream()
                .filter(FieldSpec::isRequired)
                .forEach(field -> schema.withArray("required").add(field.name()));
        return schema.put("additionalProperties", false);
    }

    private static ObjectNode ranged(String type, FieldSpec spec) {
        ObjectNode schema = type(type);
        End.of(spec)
                .forEach(end -> schema.set(
                        end.open()
                                ? (end.upper() ? "exclusiveMaximum" : "exclusiveMinimum")
                                : (end.upper() ? "maximum" : "minimum"),
                        Json.number(end.value())));
        return schema;
    }

    /** One end of a declared range. */
    record End(double value, boolean upper, boolean open) {
        static List<End> of(FieldSpec spec) {
            String range = spec.range();
            String[] ends = range.replaceAll("[\\[\\]() ]", "").split(",", -1);
            return IntStream.range(0, ends.length)
                    .filter(i -> !ends[i].isEmpty())
                    .mapToObj(i -> new End(
                            Double.parseDouble(ends[i]), i == 1, i == 0 ? range.startsWith("(") : range.endsWith(")")))
                    .toList();
        }
    }

    private static ObjectNode type(String name) {
        return Json.object().put("type", name);
    }

    private static ObjectNode required(String name) {
        return Json.object().set("required", Json.array().add(name));
    }

    private static ObjectNode anyOf(JsonNode... schemas) {
        return Json.object().set("anyOf", Json.array().addAll(List.of(schemas)));
    }
}
