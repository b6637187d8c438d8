/** Batch runs on Apache Spark 3.5. Built only by the Maven profile {@code spark}. */
package org.mdsp.host.spark;
