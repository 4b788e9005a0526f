// Drives both units from one number, and shows what is watched in another.
`timescale 1ns / 1ps
module probe (
    input  wire clk,
    input  wire [{{ 4 * stimulus_digits - 1 }}:0] stimulus,
    output wire [{{ 4 * observed_digits - 1 }}:0] observed
);
{%- for (unit, ports, at) in units %}

  {{ name }}_{{ unit.name() }} {{ unit.name() }} (
      .aclk(clk),
      .aresetn(!stimulus[{{ at }}]),
      .s_axis_tvalid(stimulus[{{ at + 1 }}]),
      .s_axis_tlast(stimulus[{{ at + 2 }}]),
      .m_axis_tready(stimulus[{{ at + 3 }}]),
{%- if ports.input.has_id %}
      .s_axis_tid(stimulus[{{ at + 4 + 8 * ports.input.bytes() }}+:8]),
{%- endif %}
      .s_axis_tdata(stimulus[{{ at + 4 }}+:{{ 8 * ports.input.bytes() }}])
  );
{%- endfor %}
{%- if let Some((_, search)) = search %}

  wire searching = {{ search }}.run_i;
{%- if walks_in_order_of_mask() %}
  wire stepping = searching && {{ search }}.go && {{ search }}.at[1] &&
      {{ search }}.tree.walking_q && |{{ search }}.tree.depth_q;
{%- else %}
  wire stepping = searching && {{ search }}.step;
  wire writing = searching && {{ search }}.engine.bank_write;
{%- endif %}
{%- endif %}
{% for signal in signals if !signal.digits.is_empty() %}
  assign observed[{{ 4 * (observed_digits - signal.digits.end) }}+:{{ 4 * signal.digits.len() }}] =
      {%- if let Some(strobe) = signal.strobe %} !{{ strobe }} ? 0 :{% endif %} {{ signal.name }};
{%- endfor %}
  assign observed[{{ 4 * observed_digits - 1 }}-:{{ 4 * signals[signals.len() - 1].digits.start }}] = 0;

endmodule
