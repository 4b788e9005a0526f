<% macro harness(proof, unit, bits) -%>
module <{ name }>_<{ proof }>_proof (
    input  wire aclk,
    input  wire aresetn,
    input  wire <{ bus(bits) }> s_axis_tdata,
<{- coded("    input  wire [7:0] s_axis_tid,") }>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    input  wire m_axis_tready
);

  wire s_axis_tready;
  wire <{ bus(packed_bits) }> m_axis_tdata;
<{- coded("  wire [7:0] m_axis_tid;") }>
  wire m_axis_tvalid;
  wire m_axis_tlast;
<%- if unit == "decoder" %>
  wire [15:0] m_axis_tuser;
<%- endif %>

  <{ name }>_<{ unit }> core (.*);

  // The only assumption: the first clock is a reset.
  reg started_q = 1'b0;
  always @(posedge aclk) started_q <= 1'b1;
  always @* if (!started_q) assume (!aresetn);

  // Yosys joins a `hierconn` wire to the signal of that name when it flattens the design.
<%- endmacro %>

<% macro counter(path, label, bits) -%>
<{ inner(format!("{path}.beat_q"), format!("{label}_beat"), bits) }>
<{ inner(format!("{path}.last_q"), format!("{label}_last"), 1) }>
<{ inner(format!("{path}.last_beat_i"), format!("{label}_final"), bits) }>
  always @* if (started_q) assert (<{ label }>_beat <= <{ label }>_final && <{ label }>_last == (<{ label }>_beat != 0 && <{ label }>_beat == <{ label }>_final));
<%- endmacro %>
