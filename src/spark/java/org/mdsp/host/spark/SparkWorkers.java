package org.mdsp.host.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mdsp.host.batch.Outcome;
import org.mdsp.host.batch.Task;
import org.mdsp.host.batch.Workers;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs each task as a Spark partition. Only paths and reports travel; pixels go through the shared
 * file system. When a worker is lost, Spark gives its tasks to another.
 */
public final class SparkWorkers implements Workers {
  private static final String LOOPBACK = "local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+";

  private final SparkConf settings = new SparkConf();
  private JavaSparkContext spark;

  /** Connects only when there is work, and so after the steps have been checked. */
  public SparkWorkers(String master) {
    settings.setMaster(master).setIfMissing("spark.app.name", "MDSP batch");
    settings.setIfMissing("spark.ui.enabled", "false");
    if (master.matches(LOOPBACK)) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    if (!master.startsWith("local") && !settings.contains("spark.jars") && !master.equals("yarn")) {
      settings.setJars(JavaSparkContext.jarOfClass(SparkWorkers.class));
    }
  }

  @Override
  public void run(List<Task> tasks, ObjIntConsumer<Outcome> done) {
    Job job = Job.current();
    AtomicInteger finished = new AtomicInteger();
    try {
      spark = spark == null ? new JavaSparkContext(settings) : spark;
      spark
          .sc()
          .runJob(
              spark.parallelize(tasks, tasks.size()).rdd(),
              new RunTask(settings, job.threads()),
              (Object partition, Outcome outcome) -> {
                done.accept(outcome, (Integer) partition);
                job.progress(finished.incrementAndGet() / (double) tasks.size());
                return BoxedUnit.UNIT;
              },
              ClassTag$.MODULE$.<Outcome>apply(Outcome.class));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "Spark at %s gave up (%s); check --master and the cluster, then run again with --resume.",
          settings.get("spark.master"), String.valueOf(e.getMessage()).split("\n")[0]);
    }
  }

  @Override
  public boolean sharesStacks() {
    return true;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  /** Gives a task its share of the executor's cores and heap. */
  private static final class RunTask extends AbstractFunction1<Iterator<Task>, Outcome>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int threads;
    private final int cores;

    RunTask(SparkConf settings, int mostThreads) {
      threads = Math.min(mostThreads, settings.getInt("spark.task.cpus", 1));
      cores = settings.getInt("spark.executor.cores", 0);
    }

    @Override
    public Outcome apply(Iterator<Task> partition) {
      System.setProperty("java.awt.headless", "true");
      int all = cores > 0 ? cores : Runtime.getRuntime().availableProcessors();
      Task task = partition.next();
      return Job.current().withThreads(threads).run(() -> task.run(Math.max(1, all / threads)));
    }
  }
}
