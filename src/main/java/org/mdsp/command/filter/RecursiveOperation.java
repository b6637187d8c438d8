package org.mdsp.command.filter;

import org.mdsp.command.internal.GivenFilterOperation;
import org.mdsp.command.internal.Secondary;
import org.mdsp.command.internal.When;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirStructure;
import org.mdsp.iir.IterativeForm;
import org.mdsp.iir.Recursion;
import org.mdsp.iir.internal.Diagnosis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.scijava.plugin.Parameter;

/** The options of apply-filter that concern recursive filters, and the running of those. */
@Secondary
abstract class RecursiveOperation extends GivenFilterOperation {
  /** How a filter is made to shift nothing. */
  public enum ZeroPhase {
    NONE,
    CASCADE,
    SUM
  }

  @Parameter(
      label = "Zero phase",
      description =
          "Runs a recursive filter forwards and then backwards, which squares its magnitude"
              + " (cascade), or adds the two runs (sum).")
  private ZeroPhase zero_phase = ZeroPhase.NONE;

  @Parameter(
      label = "Run even if not stable",
      description = "Runs an unstable or marginal recursive filter, which is otherwise refused.")
  private boolean force;

  @When("structure=iterative")
  @Parameter(
      label = "Iterations",
      style = AUTO,
      min = "0",
      max = "100000",
      description = "auto takes as many as the tolerance needs.")
  private int iterations;

  @When("structure=iterative & iterations=auto")
  @Parameter(
      label = "Tolerance",
      min = "1e-15",
      max = "0.5",
      description = "The error that may remain, as a share of the result.")
  private double tolerance = 1e-7;

  @When("structure=iterative")
  @Parameter(
      label = "Bounds (min,max)",
      required = false,
      description =
          "The least and the greatest output, imposed in every iteration; one number is a least.")
  private double[] bounds;

  @When("structure=iterative")
  @Parameter(
      label = "Output outside the image",
      style = BLANK,
      required = false,
      description =
          "A boundary condition: the output's value all round the image. If empty, none is"
              + " imposed.")
  private Double outside;

  @When("structure=iterative")
  @Parameter(
      label = "Known outputs",
      required = false,
      description =
          "An image of the input's size, to which the output is held wherever it is not NaN.")
  private Signal known;

  /** Refuses the options that a finite filter has no use for. */
  final void refuseRecursiveOptions() {
    if (zero_phase != ZeroPhase.NONE || force) {
      throw new InputException(
          "%s is for recursive filters, and this one is finite; leave it out.",
          force ? "force" : "zero_phase");
    }
  }

  /** Runs a recursive filter over every block of an image. */
  final Signal recurse(
      IirFilter given, IirStructure structure, Signal image, Dims dims, Boundary boundary) {
    IirFilter laid = dims == Dims.X || dims == Dims.Y ? given.along(dims == Dims.X ? 0 : 1) : given;
    IirFilter whole =
        zero_phase == ZeroPhase.NONE
            ? laid
            : zero_phase == ZeroPhase.SUM ? laid.zeroPhaseSum() : laid.zeroPhaseCascade();
    boolean iterates = structure == IirStructure.ITERATIVE;
    RecursiveRun run =
        new RecursiveRun(
            whole,
            boundary,
            form -> {
              Recursion recursion = Recursion.with(form).structure(structure).force(force);
              return iterates ? recursion.iterate(iteration()) : recursion;
            });
    // The iteration's constraints and edge values belong to the whole image.
    Signal result = iterates ? run.whole(image, dims, report) : run.fitting(image, dims, report);
    report.put("structure", run.last().structure());
    if (run.last().structure() == IirStructure.ITERATIVE) {
      report.put("iterations", run.last().rounds());
    }
    report.put("multiplies", whole.multiplies());
    Diagnosis.report(whole, report);
    return result;
  }

  private IterativeForm iteration() {
    IterativeForm settings = IterativeForm.toTolerance(tolerance).rounds(iterations);
    if (bounds != null && bounds.length > 2) {
      throw new InputException(
          "bounds has %d numbers; give the least and the greatest value.", bounds.length);
    } else if (bounds != null) {
      settings =
          settings.between(bounds[0], bounds.length > 1 ? bounds[1] : Double.POSITIVE_INFINITY);
    }
    settings = outside == null ? settings : settings.outside(outside);
    return known == null ? settings : settings.known(known);
  }
}
