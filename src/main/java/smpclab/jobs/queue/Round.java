package smpclab.jobs.queue;

/** What the queue knows of a round: its chunks, and the shares of the whole job that come before it and that it has. */
public record Round(int chunks, double shareBefore, double share) {}
