/** Charts: described in Java, drawn by ECharts in the browser. */
@NullMarked
package smpclab.ui.chart;

import org.jspecify.annotations.NullMarked;
