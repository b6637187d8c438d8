package org.mdsp.io;

import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;

/** Which page of a TIFF holds which channel, slice and frame, by ImageJ, OME or tifffile. */
final class TiffAxes {
  private static final String AXES = "CZT";
  private static final Pattern ATTRIBUTE = Pattern.compile("\\s(\\w++)\\s*+=\\s*+[\"']([^\"']*+)");
  private static final Pattern SHAPE = Pattern.compile("\"shape\": *\\[([\\d, ]{1,60})]");
  private static final Pattern LETTERS = Pattern.compile("\"axes\": *\"([A-Z]++)\"");

  /** The channels, slices and frames, counted in pages. */
  final int[] sizes;

  /** The axes from the fastest to the slowest. */
  private final String order;

  private Map<String, String> ome = new HashMap<>();
  private final Map<Integer, Integer> moved = new HashMap<>();

  private TiffAxes(String order, int... sizes) {
    this.order = order;
    this.sizes = sizes;
  }

  /** The axes that a description states; slices, if it states none that fit the pages. */
  static TiffAxes of(File file, String description, int pages, int samples) {
    ImageJDescription imageJ = new ImageJDescription(description);
    TiffAxes axes =
        imageJ.isEmpty()
            ? description.contains("<OME") || description.contains(":OME")
                ? ofOme(description, samples)
                : ofShape(description)
            : new TiffAxes(
                AXES, imageJ.count("channels"), imageJ.count("slices"), imageJ.count("frames"));
    double stated = (double) axes.sizes[0] * axes.sizes[1] * axes.sizes[2];
    if (stated == pages && axes.moved.values().stream().allMatch(page -> page < pages)) {
      return axes;
    } else if (stated < pages && !axes.ome.isEmpty() && axes.moved.isEmpty()) {
      Job.current().warn(file + " holds several series; only the first is read.");
      return axes;
    } else if (stated > 1) {
      Job.current()
          .warn(
              file
                  + " describes "
                  + (long) stated
                  + " planes and holds "
                  + pages
                  + "; they are read as slices.");
    }
    TiffAxes plain = new TiffAxes(AXES, 1, pages, 1);
    plain.ome = axes.ome;
    return plain;
  }

  /** Only attributes are needed, so no XML parser is started and no entity is ever resolved. */
  private static TiffAxes ofOme(String xml, int samples) {
    Matcher element =
        Pattern.compile("<(/?)(?:\\w++:)?(Pixels|TiffData)(\\s[^<>]*+)?/?>").matcher(xml);
    if (!element.find()) {
      return new TiffAxes(AXES, 1, 1, 1);
    }
    Map<String, String> pixels = attributes(element.group());
    String order = pixels.getOrDefault("DimensionOrder", "").replace("XY", "");
    TiffAxes axes =
        new TiffAxes(
            order.matches("CZT|CTZ|ZCT|ZTC|TCZ|TZC") ? order : AXES,
            Math.max(1, whole(pixels, "SizeC") / samples),
            Math.max(1, whole(pixels, "SizeZ")),
            Math.max(1, whole(pixels, "SizeT")));
    axes.ome = pixels;
    while (element.find() && element.group(2).equals("TiffData")) {
      Map<String, String> data = attributes(element.group());
      int place = axes.place(whole(data, "FirstC"), whole(data, "FirstZ"), whole(data, "FirstT"));
      if (data.containsKey("IFD")
          && whole(data, "PlaneCount") <= 1
          && whole(data, "IFD") != place) {
        axes.moved.put(place, whole(data, "IFD"));
      }
    }
    return axes;
  }

  private static Map<String, String> attributes(String element) {
    Map<String, String> attributes = new HashMap<>();
    for (Matcher one = ATTRIBUTE.matcher(element); one.find(); ) {
      attributes.put(one.group(1), one.group(2));
    }
    return attributes;
  }

  private static int whole(Map<String, String> attributes, String name) {
    String text = attributes.getOrDefault(name, "");
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }

  /** Python's tifffile notes an array's shape, and the letters of its axes if it was told them. */
  private static TiffAxes ofShape(String json) {
    Matcher shape = SHAPE.matcher(json);
    Matcher letters = LETTERS.matcher(json);
    int[] sizes = {1, 1, 1};
    StringBuilder order = new StringBuilder();
    if (shape.find() && letters.find()) {
      String[] lengths = shape.group(1).trim().split("[, ]+");
      for (int d = Math.min(lengths.length, letters.group(1).indexOf('Y')) - 1; d >= 0; d--) {
        int axis = AXES.indexOf(letters.group(1).charAt(d));
        if (axis >= 0 && sizes[axis] == 1 && lengths[d].matches("[1-9]\\d{0,8}")) {
          sizes[axis] = Integer.parseInt(lengths[d]);
          order.append(sizes[axis] > 1 ? AXES.substring(axis, axis + 1) : "");
        }
      }
    }
    return new TiffAxes(order.toString(), sizes);
  }

  private int place(int... position) {
    int place = 0;
    for (int d = order.length() - 1; d >= 0; d--) {
      int axis = AXES.indexOf(order.charAt(d));
      place = place * sizes[axis] + position[axis];
    }
    return place;
  }

  /** The page of a plane that is counted in ImageJ's order: channels, slices, frames. */
  int page(int index) {
    int place = place(index % sizes[0], index / sizes[0] % sizes[1], index / sizes[0] / sizes[1]);
    return moved.getOrDefault(place, place);
  }

  /** The signal with whatever spacings OME states. */
  Signal calibrate(Signal signal) {
    Signal result = signal;
    for (Axis axis : Axis.values()) {
      String name = axis == Axis.T ? "TimeIncrement" : "PhysicalSize" + axis;
      String spacing = ome.getOrDefault(name, "");
      String unit = ome.getOrDefault(name + "Unit", axis == Axis.T ? "s" : "um");
      if (spacing.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        String plain = unit.equals("s") ? "sec" : unit.replaceAll("(?i)&#(181|xb5);", "\u00B5");
        result = result.withSampling(axis, Calibrations.of(Double.parseDouble(spacing), plain, 0));
      }
    }
    return result;
  }
}
