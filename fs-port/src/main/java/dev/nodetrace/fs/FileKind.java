package dev.nodetrace.fs;

/** What a path leads to, once links are followed. */
public enum FileKind {
  FILE,
  DIRECTORY,
  /** A FIFO, socket or device. Reading one may never end. */
  OTHER,
  ABSENT
}
