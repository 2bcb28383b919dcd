<script>
  import { DatePicker } from "bits-ui";

  let { value = $bindable(), label } = $props();
</script>

<DatePicker.Root bind:value weekdayFormat="short" fixedWeeks preventDeselect>
  <div class="field">
    <DatePicker.Label>{label}</DatePicker.Label>
    <DatePicker.Input class="date-input">
      {#snippet children({ segments })}
        {#each segments as { part, value: text }, index (index)}
          <DatePicker.Segment {part}>{text}</DatePicker.Segment>
        {/each}
        <DatePicker.Trigger class="link">Calendar</DatePicker.Trigger>
      {/snippet}
    </DatePicker.Input>
  </div>
  <DatePicker.Portal>
    <DatePicker.Content class="popover calendar" sideOffset={8} align="end">
      <DatePicker.Calendar>
        {#snippet children({ months, weekdays })}
          <DatePicker.Header class="spread">
            <DatePicker.PrevButton>‹</DatePicker.PrevButton>
            <DatePicker.Heading />
            <DatePicker.NextButton>›</DatePicker.NextButton>
          </DatePicker.Header>
          {#each months as month (month.value.toString())}
            <DatePicker.Grid>
              <DatePicker.GridHead>
                <DatePicker.GridRow>
                  {#each weekdays as weekday (weekday)}
                    <DatePicker.HeadCell>{weekday.slice(0, 2)}</DatePicker.HeadCell>
                  {/each}
                </DatePicker.GridRow>
              </DatePicker.GridHead>
              <DatePicker.GridBody>
                {#each month.weeks as week (week[0].toString())}
                  <DatePicker.GridRow>
                    {#each week as date (date.toString())}
                      <DatePicker.Cell {date} month={month.value}>
                        <DatePicker.Day class="day" />
                      </DatePicker.Cell>
                    {/each}
                  </DatePicker.GridRow>
                {/each}
              </DatePicker.GridBody>
            </DatePicker.Grid>
          {/each}
        {/snippet}
      </DatePicker.Calendar>
    </DatePicker.Content>
  </DatePicker.Portal>
</DatePicker.Root>
