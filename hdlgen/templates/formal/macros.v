<#- What the proofs by induction share. -#>

<#- Declares `alias` as a view of the signal at `path` inside the core. -#>
<% macro inner(path, alias, bits) %>  (* hierconn *) wire <{ bus(bits) }> \core.<{ path }> ;
  wire <{ bus(bits) }> <{ alias }> = \core.<{ path }> ;
<%- endmacro %>

<% macro ports(bits) -%>
    input  wire aclk,
    input  wire aresetn,
    input  wire <{ bus(bits) }> s_axis_tdata,
<%- if several() %>
    input  wire [7:0] s_axis_tid,
<%- endif %>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    input  wire m_axis_tready
<%- endmacro %>

<% macro core(unit) -%>
  wire s_axis_tready;
  wire <{ bus(packed_bits) }> m_axis_tdata;
<%- if several() %>
  wire [7:0] m_axis_tid;
<%- endif %>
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

<#- Holds a unit's output to the stream rules. The lists are of the stages before its skid buffer, the nearest last. -#>
<% macro rules(user_bits, skid_buffer, lanes, stages, valid, last, ids) -%>
<{ inner(format!("{skid_buffer}.spare_free_q"), "spare_free", 1) }>
<{ inner(format!("{skid_buffer}.spare_q"), "spare", 8 * bit(several()) as usize + user_bits + 1 + lanes) }>

  wire [17:0] next_place;
<%- if several() %>
  wire [7:0] next_id;
<%- endif %>

  <{ name }>_stream_rules #(.BITS(<{ user_bits + packed_bits }>), .STAGES(<{ stages + 2 }>), .CODEWORDS(1'b<{ bit(user_bits == 0) }>)) rules (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .started_i(started_q),
      .data_i(<% if user_bits > 0 %>{m_axis_tuser, m_axis_tdata}<% else %>m_axis_tdata<% endif %>),
      .ready_i(m_axis_tready),
      .valid_i({<{ valid }>, !spare_free, m_axis_tvalid}),
      .last_i({<{ last }>, spare[<{ lanes }>], m_axis_tlast}),
<%- if several() %>
      .ids_i({<{ ids }>, spare[<{ user_bits + 1 + lanes }>+:8], m_axis_tid}),
      .next_id_o(next_id),
<%- endif %>
      .next_place_o(next_place)
  );
<%- endmacro %>

<#- The output of a decoder that ends in a corrector and an outlet. -#>
<% macro corrected_stream() -%>
  // ---- The output stream

<{ inner("corrector.busy_q", "correcting", 1) }>
<{ inner("corrector.valid_q", "corrector_valid", 3) }>
<{ inner("corrector.last_q", "corrector_lasts", 2) }>
<{ inner("corrector.last_output_beat", "last_output_beat", beat_bits) }>
<{ counter("corrector.counter", "corrector", beat_bits) }>
<%- if several() %>
<%- let answer_bits = bundles().answer().bits() %>
<{ inner("corrector.answer_q", "answers", 3 * answer_bits) }>
<%- for stage in 0..3 %>
  wire [7:0] id_<{ stage }> = answers[<{ (stage + 1) * answer_bits - 1 }>-:<{ code_bits }>];  // in the corrector's stage <{ stage }>
<%- endfor %>
  wire <{ bus(beat_bits) }> named_last_beat =
<%- for code in each_code().iter().skip(1) %>
      id_0 == <{ code.id }> ? <{ code.output_beats - 1 }> :
<%- endfor %>
      <{ each_code()[0].output_beats - 1 }>;
<%- endif %>
<{ rules(16, "outlet.skid_buffer", width, 2, "corrector_valid[1], corrector_valid[2]", "corrector_lasts[0], corrector_lasts[1]", "id_1, id_2") }>

  // For the induction: the corrector's beat counter is at the next beat to go out.
  always @* begin
    if (started_q) begin
      assert (corrector_valid[0] == (correcting && corrector_beat <= last_output_beat));
      assert (next_place == (corrector_valid[0] ? corrector_beat : 0));
      if (!correcting) assert (corrector_beat == 0);
<%- if several() %>
      if (correcting) assert (last_output_beat == named_last_beat);
      if (corrector_valid[0] && corrector_beat != 0) assert (next_id == id_0);
<%- endif %>
    end
  end
<%- endmacro %>
