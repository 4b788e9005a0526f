// Self-checking testbench: <{ bench.units[0].frames }> frames through the decoder, and <{ bench.units[1].frames }> through the encoder.
<%- if let Some(burst) = bench.units.get(2) %>
// A second decoder gets a burst of <{ burst.frames }> frames without a pause, which must end on the very clock<% if bench.searches %>, and in which
// searches wait for each other<% endif %>.
<%- endif %>
// It prints PASS, or stops with FAIL and a status other than zero. README.md says how to run it.
module <{ name }>_tb;

  reg aclk;
  reg aresetn;

  initial begin
    aclk = 1'b0;
    forever #5 aclk = !aclk;
  end
<%- for unit in bench.units %>

  // ---- The <{ unit.name }>

  wire <{ unit.name }>_in_valid;
  wire <{ bus(unit.in_bits + 1) }> <{ unit.name }>_in;
  wire <{ unit.name }>_in_ready;
  wire <{ unit.name }>_out_valid;
  wire <{ bus(unit.out_bits + 1) }> <{ unit.name }>_out;
  wire <{ unit.name }>_out_ready;
  wire <{ unit.name }>_done;

  <{ name }>_<{ unit.unit.name() }> <{ unit.name }> (
      .aclk(aclk),
      .aresetn(aresetn),
      .s_axis_tdata(<{ unit.name }>_in<{ bus(unit.data_bits) }>),
<%- if several() %>
      .s_axis_tid(<{ unit.name }>_in[<{ unit.data_bits }>+:8]),
      .m_axis_tid(<{ unit.name }>_out[<{ unit.out_bits - 8 }>+:8]),
<%- endif %>
      .s_axis_tvalid(<{ unit.name }>_in_valid),
      .s_axis_tlast(<{ unit.name }>_in[<{ unit.in_bits }>]),
      .s_axis_tready(<{ unit.name }>_in_ready),
      .m_axis_tdata(<{ unit.name }>_out<{ bus(packed_bits) }>),
      .m_axis_tvalid(<{ unit.name }>_out_valid),
      .m_axis_tlast(<{ unit.name }>_out[<{ unit.out_bits }>]),
<%- if unit.name != "encoder" %>
      .m_axis_tuser(<{ unit.name }>_out[<{ packed_bits }>+:16]),
<%- endif %>
      .m_axis_tready(<{ unit.name }>_out_ready)
  );

  <{ name }>_tb_stream #(
      .STIMULUS("<{ unit.stimulus.path }>"),
      .EXPECTED("<{ unit.expected.path }>"),
<%- if let Some(clocks) = unit.clocks %>
      .CLOCKS(<{ clocks }>),
<%- endif %>
      .IN_BITS(<{ unit.in_bits }>),
      .OUT_BITS(<{ unit.out_bits }>),
      .IN_BEATS(<{ unit.stimulus.text.lines().count() }>),
      .OUT_BEATS(<{ unit.expected.text.lines().count() }>)
  ) <{ unit.name }>_stream (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_o(<{ unit.name }>_in_valid),
      .beat_o(<{ unit.name }>_in),
      .ready_i(<{ unit.name }>_in_ready),
      .valid_i(<{ unit.name }>_out_valid),
      .beat_i(<{ unit.name }>_out),
      .ready_o(<{ unit.name }>_out_ready),
      .done_o(<{ unit.name }>_done)
  );
<%- endfor %>

  initial begin
    aresetn = 1'b0;
    @(posedge aclk);
    @(negedge aclk) aresetn = 1'b1;
    while (!(<% for unit in bench.units %><% if !loop.first %> && <% endif %><{ unit.name }>_done<% endfor %>)) @(negedge aclk);
    repeat (<{ 2 * timing.period + 16 }>) @(negedge aclk);  // nothing more may come out
    $display("PASS: every frame came out right");
    $finish;
  end

endmodule
