// Without enough pins, the input comes from a shift register. An output that is too wide as well is folded to a byte.
module narrowed #(
    parameter PINS = {% if output + 32 > self::PINS %}8{% else %}{{ output }}{% endif %}
) (
    input  aclk, aresetn, s_axis_tvalid, s_axis_tlast, m_axis_tready,
    input  [7:0] pins, s_axis_tid,
    output s_axis_tready, m_axis_tvalid, m_axis_tlast,
    output reg [PINS-1:0] folded,
    output [7:0] m_axis_tid,
    output [15:0] m_axis_tuser
);

  reg  [{{ input - 1 }}:0] s_axis_tdata;
  wire [{{ output - 1 }}:0] m_axis_tdata;
  integer at;

  always @(posedge aclk) s_axis_tdata <= {s_axis_tdata, pins};

  always @* begin
    folded = 0;
    for (at = 0; at < {{ output }}; at = at + PINS) folded = folded ^ m_axis_tdata[at+:PINS];
  end

  {{ top }} core (.*);

endmodule
