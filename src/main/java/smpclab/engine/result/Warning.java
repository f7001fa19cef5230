package smpclab.engine.result;

/** Something that a reader should know before trusting a result. The code is stable; the message is for people. */
public record Warning(String code, String message) {}
