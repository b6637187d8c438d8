/** Operators, constraints and the iteration that every inverse problem shares. Not promised. */
package org.mdsp.restore.internal;
