package org.mdsp.command.internal;

import org.mdsp.signal.Signal;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that turns an image into one with like values, so that {@code depth} applies. */
public abstract class ImageOperation extends Operation {
  @Parameter(label = "Image")
  protected Signal input;

  @Parameter(label = "Result type", description = Depth.HELP)
  private Depth depth = Depth.FLOAT;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  protected Signal output;
}
