package org.mdsp.signal.internal;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import org.mdsp.signal.InputException;

/**
 * Planes in a scratch file, read and written whole or in part by any thread. The system removes the
 * file when it is closed, also if Java is killed.
 */
public final class DiskPlanes implements PlaneStore {
  private static final int CHUNK = 1 << 16;

  /** Direct, since the system would copy any other buffer into a direct one first. */
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(4 * CHUNK).order(ByteOrder.nativeOrder()));

  private final File folder;
  private final int area;
  private final FileChannel channel;

  DiskPlanes(File folder, int area, int count) {
    this.folder = folder;
    this.area = area;
    long bytes = 4L * area * count;
    long free = folder.getUsableSpace();
    if (free > 0 && free < bytes) {
      throw new InputException(
          "The result does not fit in memory and needs %d MiB of scratch space, but %s has %d MiB free; make room or write to another disk.",
          (bytes >> 20) + 1, folder, free >> 20);
    }
    try {
      channel =
          FileChannel.open(
              Scratch.newName(folder).toPath(),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void put(int index, float[] plane) {
    write(index, 0, plane, 0, area);
  }

  @Override
  public float[] get(int index) {
    Memory.require(4.0 * area, "A plane of the result");
    return get(index, 0, area);
  }

  /** Adds a constant to a plane. */
  void add(int index, float constant) {
    for (long done = 0; done < area; done += CHUNK) {
      float[] samples = get(index, (int) done, (int) Math.min(CHUNK, area - done));
      for (int i = 0; i < samples.length; i++) {
        samples[i] += constant;
      }
      write(index, (int) done, samples, 0, samples.length);
    }
  }

  /** Stores {@code count} samples of an array, from {@code at} on, at an offset in a plane. */
  void write(int index, int offset, float[] samples, int at, int count) {
    for (long done = 0; done < count; done += CHUNK) {
      int length = (int) Math.min(CHUNK, count - done);
      ByteBuffer bytes = buffer(length);
      bytes.asFloatBuffer().put(samples, at + (int) done, length);
      try {
        while (bytes.hasRemaining()) {
          channel.write(bytes, position(index, offset + done) + bytes.position());
        }
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  @Override
  public float[] get(int index, int offset, int count) {
    float[] samples = new float[count];
    for (long done = 0; done < count; done += CHUNK) {
      int length = (int) Math.min(CHUNK, count - done);
      ByteBuffer bytes = buffer(length);
      try {
        while (bytes.hasRemaining()) {
          if (channel.read(bytes, position(index, offset + done) + bytes.position()) < 0) {
            throw new IllegalStateException("Plane " + index + " was never stored");
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
      buffer(length).asFloatBuffer().get(samples, (int) done, length);
    }
    return samples;
  }

  private long position(int index, long offset) {
    return 4 * ((long) index * area + offset);
  }

  private static ByteBuffer buffer(int samples) {
    ByteBuffer bytes = BUFFER.get();
    bytes.clear().limit(4 * samples);
    return bytes;
  }

  private RuntimeException failure(IOException e) {
    if (e instanceof ClosedChannelException) {
      return new CancellationException("Stopped.");
    }
    return new InputException(
        "Cannot keep a scratch file in %s (%s); make room or write to another disk.",
        folder, e.getMessage());
  }

  /** Gives the disk space back. */
  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
